"use client";

import { useSelectedLayoutSegment } from "next/navigation";
import { createContext, type ReactNode } from "react";
import { DEFAULT_LANGUAGE, type Language } from "@/lib/languages/types";

export const InstalledLanguages = createContext<readonly Language[]>([]);

interface DocumentProps {
  language: Language;
  installed: readonly Language[];
  children: ReactNode;
}

/** The root layout outlives navigation, so only the client can tell when an administrator's page is showing. */
export function Document({ language, installed, children }: DocumentProps): ReactNode {
  const english = useSelectedLayoutSegment() === "admin";
  return (
    <html lang={english ? DEFAULT_LANGUAGE : language.code} dir={english ? "ltr" : language.direction}>
      <body>
        <InstalledLanguages value={installed}>{children}</InstalledLanguages>
      </body>
    </html>
  );
}
