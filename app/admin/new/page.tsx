import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { z } from "zod";
import { orNotFound } from "@/app/_support/load";
import { saveDraft } from "@/app/admin/actions";
import { requireActor } from "@/app/auth";
import { ElectionForm } from "@/components/elections/election-form";
import { electionPath } from "@/components/elections/labels";
import { Page } from "@/components/ui/page";
import { requireOrganiser } from "@/lib/accounts";
import { findRole } from "@/lib/elections";
import { mailConfigured } from "@/lib/platform/mail";

export const metadata = { title: "New election" };

const querySchema = z.object({ draft: z.uuid() });

export default async function NewElectionPage(props: { searchParams: Promise<unknown> }): Promise<ReactNode> {
  const actor = await requireActor();
  await orNotFound(requireOrganiser(actor));
  // The address names the draft from the start, so a reload finds it. Changing the address after the first
  // save instead would make the router drop the redirect of a save by the button.
  const id = querySchema.safeParse(await props.searchParams).data?.draft;
  if (!id) redirect(`/admin/new?draft=${crypto.randomUUID()}`);
  if (await findRole(actor, id)) redirect(electionPath(id, "edit"));
  return (
    <Page narrow title="New election" lead="You can change all of this until voting opens.">
      <ElectionForm key={id} id={id} action={saveDraft} canMail={mailConfigured()} />
    </Page>
  );
}
