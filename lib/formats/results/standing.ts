import type { CountResult, LevelResult } from "@/lib/count/types";
import { FormatError } from "../errors";
import type { ResultsExport } from "./types";

export type Outcome =
  "elected" | "leading" | "tied" | "undecided" | "not elected" | "withdrawn" | "vacated" | "declined";

/** A count that stopped or waits for a draw is never certified, whatever the caller says. */
export const isCertified = ({ certified, contests }: ResultsExport): boolean =>
  certified === true && contests.every(({ result }) => result.status === "complete");

/** As 2030-05-02. Text keeps the day that it names, in its own time zone. */
export function electionDay({ date }: ResultsExport): string | undefined {
  if (date === undefined) return undefined;
  if (Number.isNaN(new Date(date).getTime())) throw new FormatError(`"${date}" is not a date.`);
  return (
    typeof date === "string" && /^\d{4}-\d\d-\d\d/.test(date) ? date : new Date(date).toISOString()
  ).slice(0, 10);
}

/** Whether some best bodies hold the candidate and others do not. */
export function isInTie({ tied }: LevelResult, id: number): boolean {
  return tied.some((body) => body.includes(id)) && !tied.every((body) => body.includes(id));
}

/** Each candidate's outcome at one level. A level that the count never reached is undecided. */
export function outcomeAt(result: CountResult, index: number, id: number): Outcome {
  const level: LevelResult | undefined = result.levels[index];
  if (level?.winners.includes(id)) return result.status === "stopped" ? "leading" : "elected";
  if (result.rules.withdrawn.includes(id)) return "withdrawn";
  if (result.vacancies.some(({ vacated }) => vacated.includes(id))) return "vacated";
  const declines = result.vacancies.flatMap(({ declined }) => declined);
  if (declines.some((decline) => decline.candidate === id && decline.level === index)) return "declined";
  if (!level || result.status === "stopped") return "undecided";
  if (level.settledBy !== "awaiting-draw") return "not elected";
  if (level.tiesTruncated || isInTie(level, id)) return "tied";
  return level.tied.some((body) => body.includes(id)) ? "undecided" : "not elected";
}

/** What a reader must know before relying on a level, in sentences. */
export function cautionsAt(result: CountResult, index: number): string[] {
  const level: LevelResult | undefined = result.levels[index];
  const cautions =
    result.status === "stopped" ? ["The count was stopped, so this result is not official."] : [];
  if (!level) return [...cautions, "This level has not been counted."];
  if (!level.proven) {
    const bound = level.bound === undefined ? "" : ` No body has a total below ${level.bound}.`;
    cautions.push(`Not proven to be the best body.${bound}`);
  }
  if (level.settledBy === "awaiting-draw") cautions.push("A tie awaits a public draw.");
  if (level.unfilled > 0) cautions.push(`Seats left unfilled: ${level.unfilled}.`);
  return [...cautions, ...level.warnings];
}

export const cautionsOf = (result: CountResult): string[] =>
  result.rules.levels.flatMap(({ name }, index) =>
    cautionsAt(result, index).map((caution) => `${name}: ${caution}`),
  );

export const bestBodies = (level: LevelResult): string =>
  level.tiesTruncated ? "more than 10000" : String(level.tied.length);

export const setAsideTotal = ({ ballots }: CountResult): number =>
  ballots.setAside.reduce((sum, { count }) => sum + count, 0);
