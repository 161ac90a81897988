import { fractionToNumber } from "@/lib/count/fraction";
import type { LevelRules, Rules } from "@/lib/count/types";
import type { Translator } from "@/lib/languages/types";

type Words = Translator<"rules">;

const sentences = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(" ");

export function describeBallot(t: Words, { ballot, maxScore = 0, votes = 0, maxMarks }: Rules): string {
  return sentences(
    t(`ballot.${ballot}`, { maxScore, votes }),
    maxMarks !== undefined && t("maxMarks", { maxMarks }),
  );
}

export function describeSeats(t: Words, { rule, seats }: LevelRules): string {
  return rule === "tullock" ? t("everyFirstChoice") : t("seats", { seats });
}

function describeConstituencies(t: Words, { rule, seats, k, q }: LevelRules, rules: Rules): string {
  if (rule === "tullock") return t("tullock");
  const perVoter = fractionToNumber(k);
  if (perVoter === seats) return t(`best.${rules.approveTop ? "approval" : rules.ballot}`, { seats });
  const members = Math.round(100 * perVoter) / 100;
  if (rule === "monroe") return t("monroe", { members });
  if (q === "0") return t("anySize", { members });
  if (q === "1") return t("exactlyEqual", { members });
  return t("minimumShare", { members, share: 100 * fractionToNumber(q) });
}

export function describeLevel(t: Words, level: LevelRules, rules: Rules): string {
  const unequal = level.q !== "1" && (level.seats > 1 || level.rule === "tullock");
  return sentences(
    describeConstituencies(t, level, rules),
    level.weighted ? t("weighted") : unequal && t("unweighted"),
  );
}

function describeRanks(t: Words, { approveTop, unranked, keepRanks, levels }: Rules): string {
  if (approveTop) return t("approveTop", { top: approveTop });
  return sentences(
    t(`unranked.${unranked}`),
    t(keepRanks ? "ranksStay" : "ranksMove", { levels: levels.length }),
  );
}

export function describeMarks(t: Words, rules: Rules): string {
  return sentences(
    rules.ballot === "ranked" && describeRanks(t, rules),
    t(rules.countBlanks ? "blanksCount" : "blanksTurnout"),
  );
}

export function describeTies(t: Words, { ties }: Rules): string {
  return t(ties === "draw" ? "tieDraw" : "tieLot");
}

export function describeVacancies(t: Words, { levels, promote }: Rules): string {
  return sentences(t("vacancies"), levels.length > 1 && t(promote ? "promote" : "noPromote"));
}

export function describeStepLimit(t: Words, { stepLimit }: Rules): string | undefined {
  return stepLimit === undefined ? undefined : t("stepLimit", { steps: stepLimit });
}
