import type { ReactNode } from "react";
import { Shell } from "@/components/shell/shell";
import { ButtonLink } from "@/components/ui/button";
import { Page } from "@/components/ui/page";

export const metadata = { title: "Page not found" };

export default function NotFound(): ReactNode {
  return (
    <Shell>
      <Page
        narrow
        title="Page not found"
        lead="Check that the whole address was copied. The page may also belong to an election that you have no part in, or one that is not public yet."
      >
        <ButtonLink href="/">Go to the home page</ButtonLink>
      </Page>
    </Shell>
  );
}
