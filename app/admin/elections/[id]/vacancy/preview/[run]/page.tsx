import type { ReactNode } from "react";
import { loadAdministered, orNotFound, titled } from "@/app/_support/load";
import { declineSeat, recordPreview } from "@/app/admin/elections/[id]/vacancy/actions";
import { electionPath } from "@/components/elections/labels";
import { VacancyPreviewView } from "@/components/results/vacancy-preview";
import { Page } from "@/components/ui/page";
import { ElectionCaption } from "@/components/vote/election-caption";
import { getVacancyPreview } from "@/lib/results";

export const generateMetadata = titled("Who would succeed");

export default async function VacancyPreviewPage(props: {
  params: Promise<{ id: string; run: string }>;
}): Promise<ReactNode> {
  const { actor, election } = await loadAdministered(props);
  const { run } = await props.params;
  const preview = await orNotFound(getVacancyPreview(actor, election.id, run));
  return (
    <Page
      narrow
      caption={<ElectionCaption election={election} />}
      title="Who would succeed"
      lead="This is a preview, and nothing has changed yet. Ask each successor whether they accept. You can come back to this address."
    >
      <VacancyPreviewView
        preview={preview}
        decline={declineSeat.bind(null, election.id, run)}
        record={recordPreview.bind(null, election.id, run)}
        restartHref={electionPath(election.id, `vacancy?contest=${preview.contestId}`)}
      />
    </Page>
  );
}
