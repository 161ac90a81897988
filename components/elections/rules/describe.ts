import { BALLOT_LABELS } from "@/components/elections/labels";
import { countOf, formatNumber } from "@/components/ui/format";
import { fractionToNumber } from "@/lib/count/fraction";
import type { LevelRules, Rules } from "@/lib/count/types";

const sentences = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(" ");

export function describeBallot({ ballot, maxScore, votes, maxMarks }: Rules): string {
  const { label, hint } = BALLOT_LABELS[ballot];
  return sentences(
    `${label}.`,
    maxScore !== undefined && `Voters give each candidate a score from 0 to ${formatNumber(maxScore)}.`,
    votes !== undefined && `Voters spread ${countOf(votes, "vote")} among the candidates.`,
    (maxScore ?? votes) === undefined && hint,
    maxMarks !== undefined && `They may mark at most ${countOf(maxMarks, "candidate")}.`,
  );
}

export function describeSeats({ rule, seats }: LevelRules): string {
  return rule === "tullock" ? "everyone who is a voter’s first choice" : countOf(seats, "seat");
}

function describeConstituencies({ rule, seats, k, q }: LevelRules, rules: Rules): string {
  if (rule === "tullock") return "Each voter is represented by their first choice (Tullock’s rule).";
  const perVoter = fractionToNumber(k);
  if (perVoter === seats) {
    const who = seats === 1 ? "The candidate" : "The candidates";
    const wins = seats === 1 ? "wins" : "win";
    if (rules.ballot === "approval" || rules.approveTop) return `${who} with the most approvals ${wins}.`;
    if (rules.ballot === "ranked") return `${who} with the best average rank ${wins} (the Borda count).`;
    return `${who} with the ${rules.ballot === "rating" ? "highest total score" : "most votes"} ${wins}.`;
  }
  const each = `Each voter is represented by ${k === "1" ? "one member" : `${formatNumber(perVoter)} members`}`;
  if (rule === "monroe") return `${each}, and members represent equal numbers of voters (Monroe’s rule).`;
  if (q === "0")
    return `${each}, and a member may represent any number of voters (the Chamberlin-Courant rule).`;
  if (q === "1") return `${each}, and voters are shared so that members represent exactly equal numbers.`;
  const share = formatNumber(100 * fractionToNumber(q));
  return `${each}, and every member represents at least ${share}% of an equal share of the voters.`;
}

export function describeLevel(level: LevelRules, rules: Rules): string {
  const unequal = level.q !== "1" && (level.seats > 1 || level.rule === "tullock");
  return sentences(
    describeConstituencies(level, rules),
    level.weighted
      ? "Members’ votes are weighted by the voters they represent."
      : unequal && "Each member has one vote.",
  );
}

const UNRANKED = {
  average: "Candidates left unranked share the remaining places equally.",
  next: "Candidates left unranked all take the next place.",
  split: "An incomplete ranking is split equally among all the ways to complete it.",
};

function describeRanks({ approveTop, unranked, keepRanks, levels }: Rules): string {
  if (approveTop === 1) return "Only a voter’s first choice counts, as an approval.";
  if (approveTop) return `A voter’s top ${approveTop} choices count equally, as approvals.`;
  const when = levels.length > 1 ? "wins a higher office or leaves" : "leaves office";
  return `${UNRANKED[unranked]} When someone ${when}, ${keepRanks ? "the other ranks stay as marked" : "those ranked below move up"}.`;
}

export function describeMarks(rules: Rules): string {
  return sentences(
    rules.ballot === "ranked" && describeRanks(rules),
    rules.countBlanks
      ? "A blank ballot counts as a voter with no preference."
      : "A blank ballot counts in the turnout only.",
  );
}

export function describeTies({ ties }: Rules): string {
  return ties === "draw"
    ? "Settled by a public draw, which the count waits for."
    : "Settled by a lot that anyone can repeat.";
}

export function describeVacancies({ levels, promote }: Rules): string {
  return sentences(
    "Filled by counting the same ballots again.",
    levels.length > 1 && `The holder of a lower office ${promote ? "may" : "cannot"} move up.`,
  );
}

export function describeStepLimit({ stepLimit }: Rules): string | undefined {
  if (stepLimit === undefined) return undefined;
  return `The search ends after ${countOf(stepLimit, "step")}. If the result is not proven best by then, it says so.`;
}
