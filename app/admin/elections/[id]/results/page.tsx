import type { ReactNode } from "react";
import { listedResults } from "@/app/_support/listed-results";
import { loadWithRight, orNotFound, titled, type ElectionProps } from "@/app/_support/load";
import { restartCount, settleDraw, stopCount } from "@/app/admin/elections/[id]/actions";
import { abandonCheck } from "@/app/admin/elections/[id]/audit/actions";
import { Certifying } from "@/components/audit/stored-check";
import { BodiesOfResult } from "@/components/bodies/result-links";
import { ElectionFrame } from "@/components/elections/election-frame";
import { electionPath } from "@/components/elections/labels";
import { ResultDownloads } from "@/components/results/result-downloads";
import { ResultStanding } from "@/components/results/result-standing";
import { explainedIn, ResultsView, type ContestQuery } from "@/components/results/results-view";
import { RunStatus } from "@/components/results/run-status";
import { NoticeLinks } from "@/components/results/vacancy-notice";
import { AutoRefresh } from "@/components/ui/auto-refresh";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState, Section } from "@/components/ui/page";
import { getLatestCheck } from "@/lib/audit";
import { bodiesOf, untiedContests } from "@/lib/bodies";
import { may } from "@/lib/common/rights";
import { contestsById, getSeen, sourceOf } from "@/lib/elections";
import { getCountWaits, getElectionHead } from "@/lib/lifecycle";
import { countsByWeight, getExplanations, getLatestRun, getResults } from "@/lib/results";

export const generateMetadata = titled("Results");

export default async function ResultsPage(props: ElectionProps & ContestQuery): Promise<ReactNode> {
  const {
    actor,
    election: { id, role },
  } = await loadWithRight(props, "results");
  const look = async (): Promise<[string | undefined, Awaited<ReturnType<typeof getLatestRun>>]> => [
    may(role, "manage") ? await getSeen(actor, id, "draw") : undefined,
    await getLatestRun(actor, id),
  ];
  // The run and the check come first: read last, they could finish in between and leave a stale page that never refreshes.
  const first = await look();
  // A tie that arose between the two reads would have its draw refused as unseen.
  const [seen, run] = first[1]?.draw ? await look() : first;
  const check = may(role, "record") ? await getLatestCheck(actor, id) : null;
  const election = await orNotFound(getElectionHead(actor, id));
  const counted = election.status === "counted" || election.status === "certified";
  const chosen = (await props.searchParams).contest;
  const listed = counted ? await listedResults(election, chosen) : undefined;
  const results = listed ? await getResults(actor, id, listed.ids) : [];
  const explanations =
    results.length > 0 ? await getExplanations(actor, id, explainedIn(results, chosen).id) : [];
  const explaining = explanations.some(({ present }) => !present.comparisons && !present.failed);
  const mayWait = !run || run.status === "awaiting-trustees" || run.status === "awaiting-write-ins";
  // A wait that ended since the run was read must still leave a page that refreshes.
  const waits = mayWait ? ((await getCountWaits(actor, id)) ?? (run && [])) : null;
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
          contests={await contestsById(election, [
            run.draw?.contestId,
            run.progress?.step === "counting" && run.progress.contestId,
          ])}
          actions={seen === undefined ? undefined : { ...actions, seen }}
        />
      )}
      {election.status === "counted" && (
        <Certifying
          electionId={id}
          check={check}
          stop={may(role, "manage") ? abandonCheck.bind(null, id) : undefined}
        />
      )}
      {waits && (
        <Section card title="The count is waiting" lead={waits.join(" ")}>
          <ButtonLink look="secondary" href={electionPath(id)}>
            See what to do next
          </ButtonLink>
          <AutoRefresh seconds={5} />
        </Section>
      )}
      {!run && !waits && !counted && <EmptyState>There is no result until voting has closed.</EmptyState>}
      {counted && (
        <>
          <ResultsView
            byWeight={await countsByWeight(election.id)}
            election={election}
            results={results}
            source={await sourceOf(election)}
            explanations={explanations}
            chosen={chosen}
            choices={listed?.choices}
          >
            <ResultStanding election={election} results={results} />
          </ResultsView>
          {explaining && <AutoRefresh seconds={3} />}
          <BodiesOfResult
            electionId={id}
            bodies={await bodiesOf(id)}
            mayStart={may(role, "manage") && (await untiedContests(election)).length > 0}
          />
          <NoticeLinks electionId={id} results={results} />
          <ResultDownloads logged path={electionPath(id, "results")} />
        </>
      )}
    </ElectionFrame>
  );
}
