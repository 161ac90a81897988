import type { ReactNode } from "react";
import { orNotFound } from "@/app/_support/load";
import { requireActor } from "@/app/auth";
import { ImportForm } from "@/components/elections/import-form";
import { Page } from "@/components/ui/page";
import { requireOrganiser } from "@/lib/accounts";

export const metadata = { title: "Count a ballot file" };

export default async function ImportPage(): Promise<ReactNode> {
  await orNotFound(requireOrganiser(await requireActor()));
  return (
    <Page
      narrow
      title="Count a ballot file"
      lead="For ballots that were cast elsewhere. Check what Plenum finds in the file, then count it. The ballots are kept to fill vacancies."
    >
      <ImportForm />
    </Page>
  );
}
