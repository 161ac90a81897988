import type { ReactNode } from "react";
import { orNotFound } from "@/app/_support/load";
import { saveDraft } from "@/app/admin/actions";
import { requireActor } from "@/app/auth";
import { ElectionForm } from "@/components/elections/election-form";
import { Page } from "@/components/ui/page";
import { requireOrganiser } from "@/lib/accounts";
import { mailConfigured } from "@/lib/platform/mail";

export const metadata = { title: "New election" };

export default async function NewElectionPage(): Promise<ReactNode> {
  await orNotFound(requireOrganiser(await requireActor()));
  return (
    <Page narrow title="New election" lead="You can change all of this until voting opens.">
      <ElectionForm action={saveDraft} canMail={mailConfigured()} />
    </Page>
  );
}
