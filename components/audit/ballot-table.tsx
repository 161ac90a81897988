import type { ReactNode } from "react";
import { candidateName } from "@/components/results/names";
import { countOf, formatNumber } from "@/components/ui/format";
import { Table } from "@/components/ui/table";
import type { Ballot, Candidate, Rules } from "@/lib/count/types";

type Marked = Required<Ballot> & { position: number };
type Contest = Pick<Rules, "ballot" | "maxScore"> & { candidates: readonly Pick<Candidate, "id" | "name">[] };

function describeMarks({ candidates, values }: Marked, contest: Contest): string {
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
  label = "Stored ballots",
  ballots,
  contest,
}: {
  label?: string;
  ballots: readonly Marked[];
  contest: Contest;
}): ReactNode {
  return (
    <Table
      label={label}
      columns={["Number", "Voters", contest.maxScore ? `Ratings out of ${contest.maxScore}` : "Marks"]}
      rows={ballots.map((ballot) => [
        formatNumber(ballot.position),
        formatNumber(ballot.weight),
        describeMarks(ballot, contest),
      ])}
    />
  );
}
