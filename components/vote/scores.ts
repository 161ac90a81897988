import type { ContestView } from "@/lib/elections/types";
import type { FieldProblem } from "@/lib/platform/refusal";
import { messages } from "./messages";
import type { Marking, TypedScores } from "./vote-state";

export function isScored({ ballot }: ContestView): boolean {
  return ballot === "rating" || ballot === "cumulative";
}

export function scoreField(contestId: string, candidate: number): string {
  return `score.${contestId}.${candidate}`;
}

export function topScore({ maxScore, votes }: ContestView): number {
  return maxScore ?? votes ?? 0;
}

/** An empty box is 0. Undefined unless it is a whole number; full-width digits count as digits. */
export function parseScore(typed = ""): number | undefined {
  const digits = typed.normalize("NFKC").trim();
  return /^\d{0,9}$/.test(digits) ? Number(digits) : undefined;
}

export function scoreProblem(contest: ContestView, name: string, typed?: string): string | undefined {
  const score = parseScore(typed);
  const top = topScore(contest);
  return score === undefined || score > top ? messages.ballot.badScore(name, top) : undefined;
}

export function votesLeft(contest: ContestView, scores: TypedScores): number {
  return Object.values(scores).reduce((left, typed) => left - (parseScore(typed) ?? 0), topScore(contest));
}

/** The candidates marked in a contest, best first. */
export function markedIn({ marks, scores }: Marking, contest: ContestView): number[] {
  if (!isScored(contest)) return marks[contest.id];
  const scoreOf = (id: number): number => parseScore(scores[contest.id][id]) ?? 0;
  return contest.candidates
    .map(({ id }) => id)
    .filter((id) => scoreOf(id) > 0)
    .sort((a, b) => scoreOf(b) - scoreOf(a));
}

/** What the voter must put right before leaving a contest. */
export function contestProblems(marking: Marking, contest: ContestView): FieldProblem[] {
  const scores = marking.scores[contest.id];
  const problems = contest.candidates.flatMap(({ id, name }) => {
    const message = scoreProblem(contest, name, scores[id]);
    return message ? [{ field: scoreField(contest.id, id), message }] : [];
  });
  if (problems.length > 0) return problems;
  if (contest.votes !== undefined && votesLeft(contest, scores) < 0) {
    const message = messages.ballot.overspent(contest.votes, -votesLeft(contest, scores));
    problems.push({ field: "candidates", message });
  }
  if (contest.maxMarks !== undefined && markedIn(marking, contest).length > contest.maxMarks)
    problems.push({ field: "candidates", message: messages.ballot.limit(contest.maxMarks) });
  return problems;
}

/** The ballot as casting takes it. What is not a number goes as -1, to be refused by name and never dropped. */
export function choicesOf({
  paper,
  marks,
  scores,
}: Marking): Record<string, number[] | Record<string, number>> {
  const numbers = (typed: TypedScores): Record<string, number> =>
    Object.fromEntries(Object.entries(typed).map(([id, text]) => [id, parseScore(text) ?? -1]));
  return Object.fromEntries(
    paper.contests.map((contest) => [
      contest.id,
      isScored(contest) ? numbers(scores[contest.id]) : marks[contest.id],
    ]),
  );
}
