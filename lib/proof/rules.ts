import type { Rules } from "@/lib/count/types";
import { demand } from "./failure";

const KEY_ORDER = [
  ...[
    "ballot",
    "levels",
    "name",
    "seats",
    "rule",
    "k",
    "q",
    "weighted",
    "unranked",
    "approveTop",
    "maxMarks",
  ],
  ...["maxScore", "votes", "countBlanks", "keepRanks", "promote", "withdrawn", "ties", "stepLimit"],
];

/** One spelling for each set of rules, so that reordering their keys cannot draw another default seed. */
export const spellRules = (rules: Rules): string => JSON.stringify(rules, KEY_ORDER);

/** What the proof takes for granted: above all, that every μ is whole and none is negative. */
export function demandSoundRules({ ballot, levels, maxScore, votes }: Rules): void {
  const isCount = (value = 0): boolean => Number.isInteger(value) && value >= 1 && value <= 0xffff;
  const onlyFor = (type: string, top?: number): boolean =>
    ballot === type ? isCount(top) : top === undefined;
  demand(
    ["ranked", "approval", "rating", "cumulative"].includes(ballot) &&
      onlyFor("rating", maxScore) &&
      onlyFor("cumulative", votes),
    "The rules do not describe a ballot.",
  );
  const impliedQ = { monroe: "1", "chamberlin-courant": "0", tullock: "0" };
  demand(
    levels.every(({ rule, seats, q }) => isCount(seats) && (rule === "fractional" || q === impliedQ[rule])),
    "The rules do not describe a level.",
  );
}
