import type { ReactNode } from "react";
import { Section } from "@/components/ui/page";
import type { PublicElection } from "@/lib/elections/types";
import type { ContestResults } from "@/lib/results/types";
import { BodyHistory } from "./body-history";
import { CountDetails } from "./count-details";
import { LevelCard } from "./level-card";

export function ResultsView({
  election,
  results,
}: {
  election: PublicElection;
  results: readonly ContestResults[];
}): ReactNode {
  return results.map((contest) => {
    const heading = contest.history.length > 0 ? "Who holds office now" : "Who is elected";
    return (
      <div key={contest.id} className="space-y-10">
        <Section title={results.length > 1 ? `${contest.title}: ${heading.toLowerCase()}` : heading}>
          {contest.present.levels.map((level, index) => (
            <LevelCard key={level.name} result={contest.present} index={index} />
          ))}
        </Section>
        {contest.history.length > 0 && <BodyHistory election={election} contest={contest} />}
        <CountDetails
          result={contest.present}
          source={election.contests.find(({ id }) => id === contest.id)?.source}
        />
      </div>
    );
  });
}
