import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { Facts, Fingerprint } from "@/components/ui/facts";
import { formatNumber } from "@/components/ui/format";
import { Section } from "@/components/ui/page";
import type { CountResult, LevelResult } from "@/lib/count/types";
import { nameList } from "./names";

function proofOf(level: LevelResult): string {
  const total = `Total misrepresentation ${level.misrepresentation}`;
  if (!level.proven) return `${total}, not proven. No outcome is below ${level.bound ?? "0"}.`;
  return `${total}, proven the least possible.${level.secondOpinion === "agreed" ? " A second, independent solver agreed." : ""}`;
}

export function CountDetails({ result }: { result: CountResult }): ReactNode {
  const { ballots, rules, candidates } = result;
  const byMonroe = rules.levels.every(({ rule, k }) => rule === "monroe" && k === "1");
  return (
    <Section title="How the count works">
      <p className="max-w-2xl">
        {byMonroe &&
          "Every voter is matched to one winner, and every winner to an equal share of the voters. "}
        Of all the possible sets of winners, the count elects the one that{" "}
        {rules.ballot === "approval"
          ? "matches the most voters to someone they approved."
          : "matches voters to the candidates they placed highest overall."}
        {rules.levels.length > 1 &&
          " Offices are filled from the top down with the same ballots, each from the candidates not yet elected."}
      </p>
      <div className="card break-inside-avoid">
        <Facts
          facts={[
            ["Ballots counted", formatNumber(ballots.counted)],
            ["Blank ballots", formatNumber(ballots.blank)],
            ["Candidates", formatNumber(candidates.length)],
            ["Withdrawn", rules.withdrawn.length > 0 ? nameList(candidates, rules.withdrawn) : null],
          ]}
        />
      </div>
      <Disclosure summary="Advanced: figures for a recount">
        <div className="card">
          <Facts
            facts={[
              ...result.levels.map((level) => [level.name, proofOf(level)] as const),
              ["Digest of the ballots", <Fingerprint key="digest">{ballots.digest}</Fingerprint>],
              ["Seed for ties", <Fingerprint key="seed">{result.seed}</Fingerprint>],
            ]}
          />
        </div>
      </Disclosure>
    </Section>
  );
}
