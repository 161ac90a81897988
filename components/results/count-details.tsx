import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { Facts, Fingerprint } from "@/components/ui/facts";
import { countOf, formatNumber } from "@/components/ui/format";
import { Section } from "@/components/ui/page";
import type { CountResult, LevelResult, LevelRules } from "@/lib/count/types";
import type { BallotSource } from "@/lib/elections/types";
import { describeBound, describeReading, describeRule } from "./explanations";
import { nameList } from "./names";

const SECOND_OPINIONS = {
  agreed: "A second, independent solver (HiGHS) agreed.",
  "too-large": "It was too large for the second solver (HiGHS) to repeat.",
};

function proofOf(level: LevelResult, { rule }: LevelRules): string | null {
  if (level.winners.length === 0) return null;
  if (rule === "tullock") return "A direct tally of first choices, with nothing to search.";
  if (!level.proven) return `Not proven: ${describeBound(level)}.`;
  return `Proven the best possible. ${level.secondOpinion ? SECOND_OPINIONS[level.secondOpinion] : ""}`;
}

function figuresOf(level: LevelResult, { rule, k, q }: LevelRules): string {
  const total = `Total misrepresentation ${level.misrepresentation}${level.proven ? "" : `, not proven, bound ${level.bound ?? "0"}`}.`;
  return `Rule ${rule}, k = ${k}, q = ${q}. ${total}`;
}

export function CountDetails({
  result,
  source,
}: {
  result: CountResult;
  source?: BallotSource | null;
}): ReactNode {
  const { ballots, rules, candidates, levels } = result;
  const named = levels.length > 1;
  return (
    <Section title="How the count works">
      <div className="max-w-2xl space-y-3">
        {levels.map((level, index) => (
          <p key={level.name}>
            {named && <strong>{level.name}. </strong>}
            {describeRule(rules, rules.levels[index], level.winners.length)}
          </p>
        ))}
        <p className="empty:hidden">{describeReading(result)}</p>
      </div>
      <div className="card break-inside-avoid">
        <Facts
          facts={[
            ["Ballots counted", formatNumber(ballots.counted)],
            [rules.countBlanks ? "Of those, blank" : "Blank ballots", formatNumber(ballots.blank)],
            [
              "Set aside",
              ballots.setAside.length === 0
                ? null
                : ballots.setAside.map(({ reason, count }) => (
                    <p key={reason}>
                      {countOf(count, "ballot")}: {count === 1 ? "it" : "each"} {reason}.
                    </p>
                  )),
            ],
            ["Ballot file", source?.fileName],
            [
              "Adjusted on reading",
              source?.adjustments.length
                ? source.adjustments.map(({ kind, count, description }) => (
                    <p key={kind}>
                      {description} ({formatNumber(count)})
                    </p>
                  ))
                : null,
            ],
            ["Candidates", formatNumber(candidates.length)],
            ["Withdrawn", rules.withdrawn.length > 0 ? nameList(candidates, rules.withdrawn) : null],
            ...levels.map(
              (level, index) =>
                [named ? `Proof: ${level.name}` : "Proof", proofOf(level, rules.levels[index])] as const,
            ),
          ]}
        />
      </div>
      <Disclosure summary="Advanced: figures for a recount">
        <div className="card">
          <Facts
            facts={[
              ...levels.map((level, index) => [level.name, figuresOf(level, rules.levels[index])] as const),
              ["Digest of the ballots", <Fingerprint key="digest">{ballots.digest}</Fingerprint>],
              ["Seed for ties", <Fingerprint key="seed">{result.seed}</Fingerprint>],
            ]}
          />
        </div>
      </Disclosure>
    </Section>
  );
}
