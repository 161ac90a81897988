import type { ReactNode } from "react";
import { Facts, Fingerprint } from "@/components/ui/facts";
import { countOf, formatNumber } from "@/components/ui/format";
import { Section } from "@/components/ui/page";
import type { ContestView } from "@/lib/elections/types";
import { BALLOT_LABELS } from "./labels";

export function ContestSummary({ contest, named }: { contest: ContestView; named: boolean }): ReactNode {
  const { label, hint } = BALLOT_LABELS[contest.ballot];
  const { source } = contest;
  const levels = contest.levels.map(({ name, seats }) => (
    <p key={name}>
      {name}: {countOf(seats, "seat")}
    </p>
  ));
  const candidates = (
    <ul className={contest.candidates.length > 8 ? "gap-6 md:columns-2" : undefined}>
      {contest.candidates.map(({ id, name, party, withdrawn }) => (
        <li key={id}>
          {name}{" "}
          <span className="text-sm text-muted">
            {[party, withdrawn && "withdrawn"].filter(Boolean).join(", ")}
          </span>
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
          ["To be elected", levels],
          ["Kind of ballot", `${label}. ${hint}`],
          ["Candidates", candidates],
          ["Ballot file", source?.fileName],
          ["SHA-256 of the file", source && <Fingerprint>{source.sha256}</Fingerprint>],
          ["Adjusted on reading", adjustments?.length ? adjustments : null],
        ]}
      />
    </Section>
  );
}
