import type { ReactNode } from "react";
import { loadElection, orNotFound, titled, type ElectionProps } from "@/app/_support/load";
import { restartCount, settleDraw, stopCount } from "@/app/admin/elections/[id]/actions";
import { ElectionFrame } from "@/components/elections/election-frame";
import { electionPath } from "@/components/elections/labels";
import { ResultDownloads } from "@/components/results/result-downloads";
import { ResultStanding } from "@/components/results/result-standing";
import { ResultsView } from "@/components/results/results-view";
import { RunStatus } from "@/components/results/run-status";
import { EmptyState } from "@/components/ui/page";
import { getElection } from "@/lib/elections";
import { getLatestRun, getResults } from "@/lib/results";

export const generateMetadata = titled("Results");

export default async function ResultsPage(props: ElectionProps): Promise<ReactNode> {
  const { actor } = await loadElection(props);
  const { id } = await props.params;
  // The run is read first: were it read last, it could finish in between and leave a stale page that never refreshes.
  const run = await getLatestRun(actor, id);
  const election = await orNotFound(getElection(actor, id));
  const counted = election.status === "counted" || election.status === "certified";
  const actions = {
    retry: restartCount.bind(null, id),
    cancel: stopCount.bind(null, id),
    draw: settleDraw.bind(null, id),
  };
  return (
    <ElectionFrame election={election}>
      {run && (
        <RunStatus
          run={run}
          contests={election.contests}
          actions={election.role === "administrator" ? actions : undefined}
        />
      )}
      {!run && !counted && <EmptyState>There is no result until voting has closed.</EmptyState>}
      {counted && (
        <>
          <ResultStanding election={election} />
          <ResultsView election={election} results={await getResults(actor, id)} />
          <ResultDownloads logged path={electionPath(id, "results")} />
        </>
      )}
    </ElectionFrame>
  );
}
