import type { ReactNode } from "react";
import { candidateName } from "@/components/results/names";
import { countOf, formatNumber } from "@/components/ui/format";
import { Table } from "@/components/ui/table";
import type { StoredBallot } from "@/lib/audit/types";
import type { ContestView } from "@/lib/elections/types";

function describeMarks({ candidates, values }: StoredBallot, contest: ContestView): string {
  if (candidates.length === 0) return "Blank";
  const marks = candidates.map((id, place) => {
    const name = candidateName(contest.candidates, id);
    if (contest.ballot === "approval") return name;
    if (contest.ballot === "ranked") return `${values[place]}.\u00a0${name}`;
    return `${name}:\u00a0${contest.ballot === "rating" ? formatNumber(values[place]) : countOf(values[place], "vote")}`;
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
      columns={[
        "Number",
        "Voters",
        contest.ballot === "rating" ? `Ratings out of ${contest.maxScore}` : "Marks",
      ]}
      rows={ballots.map((ballot) => [
        formatNumber(ballot.position),
        formatNumber(ballot.weight),
        describeMarks(ballot, contest),
      ])}
    />
  );
}
