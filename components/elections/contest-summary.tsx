import type { ReactNode } from "react";
import { Facts, Fingerprint } from "@/components/ui/facts";
import { formatNumber } from "@/components/ui/format";
import { Section } from "@/components/ui/page";
import type { ContestView } from "@/lib/elections/types";
import { ORDER_LABELS } from "./set-up/fields";
import {
  describeBallot,
  describeLevel,
  describeMarks,
  describeSeats,
  describeStepLimit,
  describeTies,
  describeVacancies,
} from "./rules/describe";

export function ContestSummary({ contest, named }: { contest: ContestView; named: boolean }): ReactNode {
  const { source } = contest;
  const levels = contest.levels.map((level) => (
    <p key={level.name}>
      {level.name}: {describeSeats(level)}
    </p>
  ));
  const methods = contest.levels.map((level) => (
    <p key={level.name} className="not-first:mt-2">
      {contest.levels.length > 1 && <span className="font-medium">{level.name}. </span>}
      {describeLevel(level, contest)}
    </p>
  ));
  const candidates = (
    <ul className={contest.candidates.length > 8 ? "gap-6 md:columns-2" : undefined}>
      {contest.candidates.map(({ id, name, party, statement, withdrawn }) => (
        <li key={id}>
          {name}{" "}
          <span className="text-sm text-muted">
            {[party, withdrawn && "withdrawn"].filter(Boolean).join(", ")}
          </span>
          {statement && <p className="mb-2 text-sm whitespace-pre-line">{statement}</p>}
        </li>
      ))}
    </ul>
  );
  const adjustments = source?.adjustments.map(({ kind, count, description }) => (
    <p key={kind}>
      {description} ({formatNumber(count)})
    </p>
  ));
  return (
    <Section card title={named ? contest.title : "The ballot"}>
      <Facts
        facts={[
          ["Who votes", contest.groups.length > 0 ? `Voters in ${contest.groups.join(", ")}` : null],
          ["To be elected", levels],
          ["Kind of ballot", describeBallot(contest)],
          ["Candidates", candidates],
          ["Order on the ballot", source ? null : ORDER_LABELS[contest.candidateOrder]],
          ["How winners are chosen", methods],
          ["How marks are read", describeMarks(contest)],
          ["Ties", describeTies(contest)],
          ["Vacancies", describeVacancies(contest)],
          ["Limit on the search", describeStepLimit(contest)],
          ["Ballot file", source?.fileName],
          ["SHA-256 of the file", source && <Fingerprint>{source.sha256}</Fingerprint>],
          ["Adjusted on reading", adjustments?.length ? adjustments : null],
        ]}
      />
    </Section>
  );
}
