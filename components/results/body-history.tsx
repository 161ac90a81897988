import type { ReactNode } from "react";
import { fractionToNumber } from "@/lib/count/fraction";
import { MAX_LISTED_TIES } from "@/lib/count/limits";
import { formatList, formatNumber, formatTime } from "@/components/ui/format";
import { Section } from "@/components/ui/page";
import type { Candidate, CountResult, LevelResult } from "@/lib/count/types";
import type { PublicElection } from "@/lib/elections/types";
import type { ContestResults, VacancyView } from "@/lib/results/types";
import { describeBound } from "./explanations";
import { candidateName, nameList } from "./names";

export function changesOf(
  { declined, seated, levels }: Omit<VacancyView, "reason" | "recordedAt">,
  { candidates, rules }: CountResult,
): string[] {
  const passedOn = rules.levels[0].rule === "tullock";
  const name = (id: number): string => candidateName(candidates, id);
  return [
    ...declined.map(
      ({ candidate, level }) => `${name(candidate)} stood aside from ${rules.levels[level].name}.`,
    ),
    ...seated.map(({ candidate, level, from }) =>
      from === undefined
        ? `${name(candidate)} took a seat (${levels[level].name}).`
        : `${name(candidate)} moved up from ${levels[from].name} to ${levels[level].name}.`,
    ),
    ...(passedOn ? ["Their ballots passed to each voter’s next choice."] : []),
    ...(seated.length === 0 && !passedOn ? ["No candidate was left to take the seat."] : []),
  ];
}

export function describeLevel(level: LevelResult, candidates: readonly Candidate[]): string {
  const remarks = [
    level.settledBy !== "count" &&
      `a tie${level.tiesTruncated ? ` of more than ${formatNumber(MAX_LISTED_TIES)} outcomes` : ""}, settled by ${level.settledBy === "public-draw" ? "public draw" : "lot"}`,
    level.unfilled > 0 && `${level.unfilled} unfilled`,
    !level.proven && `not proven: ${describeBound(level)}`,
  ].filter(Boolean);
  const members = level.winners.map((id) => {
    const weight = level.weights?.[id];
    return `${candidateName(candidates, id)}${weight ? ` (weight ${formatNumber(fractionToNumber(weight))})` : ""}`;
  });
  return `${level.name}: ${formatList(members) || "nobody"}${remarks.length > 0 ? ` (${remarks.join("; ")})` : ""}`;
}

export function BodyHistory({
  election,
  contest,
}: {
  election: PublicElection;
  contest: ContestResults;
}): ReactNode {
  const { candidates } = contest.elected;
  const events = [
    { title: "Elected", at: election.countedAt, lines: [], levels: contest.elected.levels },
    ...contest.history.map((vacancy) => ({
      title: `${nameList(candidates, vacancy.vacated)} left office`,
      at: vacancy.recordedAt,
      lines: [`Reason: ${vacancy.reason}`, ...changesOf(vacancy, contest.elected)],
      levels: vacancy.levels,
    })),
  ];
  return (
    <Section
      title="History"
      lead="Each vacancy is filled by counting the original ballots again. No sitting member loses a seat."
    >
      <ol className="ml-1.5 space-y-6 border-l-2 border-line">
        {events.map(({ title, at, lines, levels }, index) => (
          <li
            key={index}
            className="relative break-inside-avoid pl-6 before:absolute before:top-2 before:-left-[7px] before:size-3 before:rounded-full before:bg-accent"
          >
            <h3>{title}</h3>
            <p className="mb-2 text-sm text-muted">{at && formatTime(at, election.timeZone)}</p>
            {lines.map((line) => (
              <p key={line}>{line}</p>
            ))}
            <div className="mt-2 text-muted">
              {levels.map((level) => (
                <p key={level.name}>{describeLevel(level, candidates)}</p>
              ))}
            </div>
          </li>
        ))}
      </ol>
    </Section>
  );
}
