"use client";

import type { ReactNode } from "react";
import { Button, type ButtonLook } from "./button";

export function PrintButton({
  look = "secondary",
  children,
}: {
  look?: ButtonLook;
  children: ReactNode;
}): ReactNode {
  return (
    <Button type="button" look={look} onClick={() => window.print()}>
      {children}
    </Button>
  );
}
