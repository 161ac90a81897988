"use client";

import type { ReactNode } from "react";
import { Shell } from "@/components/shell/shell";
import { Button } from "@/components/ui/button";
import { Page } from "@/components/ui/page";

export default function ErrorPage({ retry }: { retry: () => void }): ReactNode {
  return (
    <Shell>
      <Page
        narrow
        title="This page could not be loaded"
        lead="The fault is with the service or the connection, not with anything you did. If it goes on, tell whoever runs your election."
      >
        <Button type="button" onClick={() => retry()}>
          Try again
        </Button>
      </Page>
    </Shell>
  );
}
