import type { ReactNode } from "react";
import { candidateName } from "@/components/results/names";
import { formatNumber } from "@/components/ui/format";
import { Table } from "@/components/ui/table";
import type { StoredBallot } from "@/lib/audit/types";
import type { ContestView } from "@/lib/elections/types";

function describeMarks({ candidates, values }: StoredBallot, contest: ContestView): string {
  if (candidates.length === 0) return "Blank";
  const marks = candidates.map((id, place) => {
    const name = candidateName(contest.candidates, id);
    if (contest.ballot === "approval") return name;
    return contest.ballot === "ranked" ? `${values[place]}.\u00a0${name}` : `${name}: ${values[place]}`;
  });
  return marks.join(" · ");
}

export function BallotTable({
  ballots,
  contest,
}: {
  ballots: readonly StoredBallot[];
  contest: ContestView;
}): ReactNode {
  return (
    <Table
      label="Stored ballots"
      columns={["Number", "Voters", "Marks"]}
      rows={ballots.map((ballot) => [
        formatNumber(ballot.position),
        formatNumber(ballot.weight),
        describeMarks(ballot, contest),
      ])}
    />
  );
}
