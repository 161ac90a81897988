import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { loadAdministered, titled, type ElectionProps } from "@/app/_support/load";
import { saveDraft } from "@/app/admin/elections/[id]/actions";
import { ElectionForm } from "@/components/elections/election-form";
import { electionPath } from "@/components/elections/labels";
import { Page } from "@/components/ui/page";

export const generateMetadata = titled("Edit");

export default async function EditPage(props: ElectionProps): Promise<ReactNode> {
  const { election } = await loadAdministered(props);
  if (election.status !== "draft") redirect(electionPath(election.id));
  return (
    <Page
      narrow
      caption={election.title}
      title="Edit the election"
      lead="The voters and their codes stay as they are."
    >
      <ElectionForm action={saveDraft.bind(null, election.id)} saved={election} />
    </Page>
  );
}
