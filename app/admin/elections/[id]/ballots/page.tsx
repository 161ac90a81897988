import type { ReactNode } from "react";
import { loadElection, readQuery, titled, type ElectionProps } from "@/app/_support/load";
import { BallotDownload, type CheckedFormat } from "@/components/audit/ballot-download";
import { BallotTable } from "@/components/audit/ballot-table";
import { ContestPicker } from "@/components/elections/contest-picker";
import { ElectionFrame } from "@/components/elections/election-frame";
import { countOf } from "@/components/ui/format";
import { EmptyState, Section } from "@/components/ui/page";
import { Pager } from "@/components/ui/pager";
import { checkBallotExport, listBallots } from "@/lib/audit";
import { isBallotFormat } from "@/lib/formats/write";
import { Refusal } from "@/lib/platform/refusal";

export const generateMetadata = titled("Ballots");

export default async function BallotsPage(props: ElectionProps): Promise<ReactNode> {
  const { actor, election } = await loadElection(props);
  const query = await readQuery(props);
  const contest = election.contests.find(({ id }) => id === query.contest) ?? election.contests[0];
  const ballots = await listBallots(actor, election.id, contest.id, { page: query.page }).catch(
    (error: unknown) => {
      if (error instanceof Refusal && error.code === "ballots-sealed") return null;
      throw error;
    },
  );
  const { format } = query;
  const checked: CheckedFormat | undefined =
    ballots && isBallotFormat(format)
      ? await checkBallotExport(actor, election.id, contest.id, format).then(
          (notes) => ({ format, notes }),
          (error: unknown) => {
            if (error instanceof Refusal) return { format, refusal: error.message };
            throw error;
          },
        )
      : undefined;
  const order = election.countOnly
    ? "in the order of the uploaded file"
    : "sorted by their marks, with no name or time that could lead back to a voter";
  return (
    <ElectionFrame election={election}>
      <Section
        title="Stored ballots"
        lead={ballots && `The ballots of ${countOf(ballots.voters, "voter")}, ${order}.`}
      >
        <ContestPicker contests={election.contests} currentId={contest.id} />
        {ballots?.items.length ? (
          <BallotTable ballots={ballots.items} contest={contest} />
        ) : (
          <EmptyState>
            {ballots ? "There are no ballots here." : "The ballots stay sealed until the count opens them."}
          </EmptyState>
        )}
        {ballots && <Pager of={ballots} query={{ contest: contest.id }} />}
      </Section>
      {ballots && <BallotDownload electionId={election.id} contestId={contest.id} checked={checked} />}
    </ElectionFrame>
  );
}
