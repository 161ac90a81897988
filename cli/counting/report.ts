import { isolateWithin } from "@/lib/common/isolate";
import type { CountProgress, CountResult, LevelResult, LevelRules } from "@/lib/count";
import { fractionToNumber } from "@/lib/count/fraction";
import { gapsOf } from "@/lib/count/explain/gaps";
import {
  officesOf,
  settlementAt,
  type Office,
  type Stages,
  type StageTie,
} from "@/lib/count/explain/offices";
import { quotaSentences } from "@/lib/count/quotas/statements";
import type { BallotFile } from "@/lib/formats";
import { describeLabel } from "@/lib/formats/questions";

const TIES_SHOWN = 10;
const SEED_NOTE =
  "Without --seed it comes from the ballots and every rule, so even renaming a level draws again. --ties draw waits for a public draw.";

/** Names come from files, and must not be able to steer the terminal. */
export const printable = (text: string): string =>
  isolateWithin(text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, " "));

export function amount(value: number | string): string {
  const number = typeof value === "string" ? fractionToNumber(value) : value;
  // Loading the locale's data takes longer than a small count, and a figure that needs no rounding can do without.
  const [, whole, decimals = ""] = /^(\d+)(\.\d{1,3})?$/.exec(`${number}`) ?? [];
  if (whole) return whole.replace(/\B(?=(\d{3})+$)/g, ",") + decimals;
  return number.toLocaleString("en", { maximumFractionDigits: 3 });
}

export const ballotsOf = (count: number): string => `${amount(count)} ${count === 1 ? "ballot" : "ballots"}`;
export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

const nameList = (result: CountResult, ids: readonly number[]): string =>
  ids.map((id) => result.candidates[id - 1].name).join(", ");

export function table(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) =>
    `  ${row.map((cell, column) => cell.padEnd(widths[column])).join("  ")}`.trimEnd(),
  );
}

function memberTable(result: CountResult, { winners, weights, power }: LevelResult): string[] {
  if (winners.length === 0) return [];
  const members = winners.map((id) => result.candidates[id - 1]);
  const parties = members.some(({ party }) => party);
  const about = power?.estimated ? " (estimate)" : "";
  const heading = ["Id", "Elected", ...(parties ? ["Party"] : [])];
  if (weights) heading.push("Weight", `Banzhaf${about}`, `Shapley-Shubik${about}`);
  const rows = members.map(({ id, name, party }) => [
    String(id),
    name,
    ...(parties ? [party ?? ""] : []),
    ...(weights && power
      ? [amount(weights[id]), percent(power.members[id].banzhaf), percent(power.members[id].shapleyShubik)]
      : []),
  ]);
  return table([heading, ...rows]);
}

const SETTLED: Record<LevelResult["settledBy"], string> = {
  count: "",
  lot: "The seeded lot drew the one above.",
  "candidate-order":
    "The seed drew an order of the candidates, and the best body that comes first in it is above.",
  "public-draw": "The public draw gave the one above.",
  "awaiting-draw": "The count waits for the public draw: run it again with --draw and the body drawn.",
};

function tieLines(
  result: CountResult,
  { stage, winners, tied, tiesTruncated, settledBy }: StageTie,
): string[] {
  const count = tiesTruncated ? "More than 10,000" : amount(tied.length);
  const when = stage === 0 ? "at the election" : `in vacancy ${stage}`;
  const heading =
    stage === result.vacancies.length
      ? `  ${count} bodies tie. ${SETTLED[settledBy]}`
      : `  ${count} bodies tied ${when}. The ${settledBy === "public-draw" ? "public draw" : "seeded lot"} gave ${nameList(result, winners)}.`;
  if (tiesTruncated) return [heading];
  const hidden = tied.length - TIES_SHOWN;
  return [
    heading,
    ...tied.slice(0, TIES_SHOWN).map((body) => `    ${nameList(result, body)}`),
    ...(hidden > 0 ? [`    and ${amount(hidden)} more, which --json lists`] : []),
  ];
}

export const settingsOf = ({ rule, k, q }: LevelRules): string =>
  [rule, ...(k === "1" ? [] : [`k = ${k}`]), ...(rule === "fractional" ? [`q = ${q}`] : [])].join(", ");

function levelLines(stages: Stages, { ties, members }: Office, index: number): string[] {
  const { result } = stages;
  const level = result.levels[index];
  const rules = result.rules.levels[index];
  const proof = level.proven
    ? `proven least${rules.quotas ? " under the quotas" : ""}${level.secondOpinion === "agreed" ? "; HiGHS agrees" : ""}`
    : `NOT PROVEN least; no body is below ${amount(level.bound ?? "0")}`;
  return [
    "",
    `${level.name}: ${level.seats} ${level.seats === 1 ? "seat" : "seats"} (${settingsOf(rules)})`,
    ...memberTable(result, level),
    `  Total misrepresentation ${amount(level.misrepresentation)}, ${proof}.`,
    ...ties.flatMap((tie) => tieLines(result, tie)),
    ...(members.some(({ since }) => !settlementAt(stages, since, index))
      ? ["  The saved result does not say whether a tie decided the earlier seats."]
      : []),
    ...quotaSentences(result, index).map((sentence) => `  ${sentence}`),
    ...level.warnings.map((warning) => `  Warning: ${warning}`),
  ];
}

function vacancyLines(result: CountResult): string[] {
  const levelName = (index: number): string => result.rules.levels[index].name;
  return result.vacancies.flatMap(({ vacated, declined, seated }, index) => [
    "",
    `Vacancy ${index + 1}: ${nameList(result, vacated)} left.`,
    ...declined.map(
      ({ candidate, level }) => `  ${nameList(result, [candidate])} stood aside from ${levelName(level)}.`,
    ),
    ...seated.map(({ candidate, level, from }) => {
      const move = from === undefined ? "took a seat:" : `moved up from ${levelName(from)} to`;
      return `  ${nameList(result, [candidate])} ${move} ${levelName(level)}.`;
    }),
  ]);
}

/** What the file was taken to be. */
export function describeFile({
  recognisedAs,
  ballotType = "ranked",
  candidates,
  labels = [],
}: BallotFile): string[] {
  const names = candidates.map(({ name }) => name).join("; ");
  return [
    `Read as ${recognisedAs}, with ${ballotType} ballots.`,
    `Candidates (${candidates.length}): ${names}.`,
    ...(labels.length > 0 ? [`Labels: ${labels.map(describeLabel).join("; ")}.`] : []),
  ];
}

export function describeReading(file: BallotFile): string[] {
  const { rows, adjustments, warnings } = file;
  const rowsOf = (count: number): string => `${amount(count)} ${count === 1 ? "row" : "rows"}`;
  return [
    ...describeFile(file),
    ...rows.setAside.map(
      ({ reason, count }) => `Set aside: ${rowsOf(count)} of ${amount(rows.read)}, because ${reason}.`,
    ),
    ...adjustments.map(({ count, description }) => `Adjusted: ${ballotsOf(count)} ${description}.`),
    ...warnings.map((warning) => `Warning: ${warning}`),
  ];
}

export function describeResult(result: CountResult, file: BallotFile, earlier?: Stages["earlier"]): string {
  const { counted, blank, setAside } = result.ballots;
  const { withdrawn, ballot } = result.rules;
  const stages = { result, earlier };
  const offices = officesOf(stages).slice(0, result.levels.length);
  const drawn = offices
    .flatMap(({ ties }) => ties)
    .some(({ settledBy }) => settledBy === "lot" || settledBy === "candidate-order");
  const lines = [
    ...(file.title ? [file.title] : []),
    ...gapsOf(result).map(
      ({ name, total, bound, difference }) =>
        `NOT PROVEN: a better ${name} may exist. Total ${amount(total)}, bound ${amount(bound)}, gap ${amount(difference)}.`,
    ),
    `${ballotsOf(counted)} counted (${ballot}), ${amount(blank)} blank.`,
    ...setAside.map(({ reason, count }) => `Set aside: ${ballotsOf(count)}, each of which ${reason}.`),
    ...describeReading(file),
    ...(withdrawn.length > 0 ? [`Withdrawn: ${nameList(result, withdrawn)}.`] : []),
    ...(result.status === "stopped" ? ["STOPPED at the time limit. This is not an official result."] : []),
    ...offices.flatMap((office, index) => levelLines(stages, office, index)),
    ...vacancyLines(result),
    ...(drawn ? ["", `Seed: ${result.seed}`, SEED_NOTE] : []),
  ];
  return lines.map(printable).join("\n");
}

export function describeProgress({ levelName, best, misrepresentation, bound }: CountProgress): string {
  return printable(
    `${levelName}: best ${amount(misrepresentation)}, bound ${amount(bound)}, with ${best.join(" ")}`,
  );
}
