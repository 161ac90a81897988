import type { Fill } from "@/components/charts/bars";
import type { Breakdown, LevelFigures, MarkCount, MarkScale } from "@/lib/count/explain/types";
import type { Rules } from "@/lib/count/types";
import type { Words } from "./words";

export type MarkKind = "rank" | "approval" | "rating" | "votes";

export function markKind(scale: MarkScale, { ballot }: Rules): MarkKind {
  if (scale !== "score") return scale;
  return ballot === "cumulative" ? "votes" : "rating";
}

export function describeMark({ t }: Words, kind: MarkKind, mark: number | null): string {
  return mark === null ? t("marks.none", { kind }) : t("marks.given", { kind, mark });
}

function votersWho({ shown }: Breakdown<MarkCount>, gave: (mark: number | null) => boolean): number {
  return shown.reduce((sum, { mark, voters }) => sum + (gave(mark) ? voters : 0), 0);
}

export interface Band {
  label: string;
  fill: Fill;
  voters: (marks: Breakdown<MarkCount>) => number;
}

const BEST_FILLS = ["dark", "medium", "striped"] as const;

const leastGoodRating = (maxScore: number): number => Math.ceil(maxScore / 2);

/** Four stretches of the scale, which break where the headline does. */
function ratingBands(words: Words, maxScore: number): Band[] {
  const good = leastGoodRating(maxScore);
  const starts = [maxScore, Math.ceil((good + maxScore) / 2), good, 1];
  return starts.map((from, index) => {
    const to = index === 0 ? maxScore : starts[index - 1] - 1;
    return {
      label: from === to ? describeMark(words, "rating", from) : words.t("marks.ratedBetween", { from, to }),
      fill: BEST_FILLS.at(index) ?? "dotted",
      voters: (marks) => votersWho(marks, (mark) => mark !== null && mark >= from && mark <= to),
    };
  });
}

/** The best three marks, and the rest. */
function bestBands(words: Words, kind: MarkKind, breakdowns: readonly Breakdown<MarkCount>[]): Band[] {
  const given = new Set(breakdowns.flatMap(({ shown }) => shown.flatMap(({ mark }) => mark ?? [])));
  const best = kind === "rank" ? [1, 2, 3] : [...given].sort((a, b) => b - a).slice(0, BEST_FILLS.length);
  return [
    ...best.map((value, index): Band => ({
      label: describeMark(words, kind, value),
      fill: BEST_FILLS[index],
      voters: (marks) => votersWho(marks, (mark) => mark === value),
    })),
    {
      label: words.t("marks.lower", { kind }),
      fill: "dotted",
      voters: (marks) => votersWho(marks, (mark) => mark !== null && !best.includes(mark)),
    },
  ];
}

/** Groups marks for a chart, ending with no mark and those withheld. Empty bands are left out. */
export function bandsOf(
  words: Words,
  kind: MarkKind,
  breakdowns: readonly Breakdown<MarkCount>[],
  { maxScore = 1 }: Pick<Rules, "maxScore">,
): Band[] {
  const bands: Band[] = [
    ...(kind === "rating" ? ratingBands(words, maxScore) : bestBands(words, kind, breakdowns)),
    {
      label: describeMark(words, kind, null),
      fill: "empty",
      voters: (marks) => votersWho(marks, (mark) => mark === null),
    },
    { label: words.t("marks.withheld"), fill: "ruled", voters: ({ withheld }) => withheld },
  ];
  return bands.filter(({ voters }) => breakdowns.some((marks) => voters(marks) > 0));
}

/** The sentence that sums a level up. Where a withheld figure could add to the share, it claims only a floor. */
export function describeRepresentation(
  { t, percent }: Words,
  kind: MarkKind,
  { marks, voters, winnersPerVoter }: LevelFigures,
  { maxScore = 1 }: Rules,
): string {
  const top = Math.ceil(winnersPerVoter) + 1;
  const least = kind === "rating" ? leastGoodRating(maxScore) : 1;
  const isGood = (mark: number | null): boolean =>
    mark !== null && (kind === "rank" ? mark <= top : mark >= least);
  const goodShown = marks.shown.filter(({ mark }) => isGood(mark)).length;
  const exact =
    marks.withheld === 0 ||
    (kind === "rank" && goodShown === top) ||
    (kind === "approval" && goodShown === 1);
  if (!exact && goodShown === 0) return t("represented.tooFew");
  const share = votersWho(marks, isGood) / (voters * winnersPerVoter);
  const values = { kind, top, least, share: percent(exact ? share : Math.floor(100 * share + 1e-9) / 100) };
  const message = winnersPerVoter === 1 ? "represented.single" : "represented.several";
  return t(message, { ...values, floor: exact ? "no" : "yes" });
}
