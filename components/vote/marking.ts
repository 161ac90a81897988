import { textOf } from "@/components/forms/form-state";
import { messages } from "./messages";
import type { Marking, Marks, Paper } from "./vote-state";

export function marksField(contestId: string): string {
  return `marks.${contestId}`;
}

// randomUUID is missing from pages served without TLS.
export function newCastKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

/** Reads a ballot back from its form. A form that holds only a code gives an empty ballot. */
export function readMarking(paper: Paper, data: FormData): Marking {
  const marks: Marks = Object.fromEntries(
    paper.contests.map(({ id }) => [id, data.getAll(marksField(id)).map(Number)]),
  );
  return {
    screen: "marking",
    code: textOf(data, "code"),
    paper,
    marks,
    step: stepWithin(paper, Number(textOf(data, "step"))),
    castKey: textOf(data, "castKey") || newCastKey(),
  };
}

function stepWithin(paper: Paper, step: number): number {
  return Number.isInteger(step) && step >= 0 && step <= paper.contests.length ? step : 0;
}

function rerank(ranking: readonly number[], verb: string, candidate: number): number[] {
  const place = ranking.indexOf(candidate);
  const others = ranking.filter((id) => id !== candidate);
  if (place < 0) return verb === "toggle" ? [...others, candidate] : others;
  if (verb === "toggle") return others;
  others.splice(verb === "up" ? Math.max(0, place - 1) : place + 1, 0, candidate);
  return others;
}

/**
 * Carries out a button such as "toggle:3", "up:3", "down:3" or "go:1". The browser runs this itself once
 * JavaScript has loaded; until then the server does.
 */
export function applyIntent(marking: Marking, intent: string): Marking {
  const [verb, argument] = intent.split(":");
  const target = Number(argument);
  const contest = marking.paper.contests.at(marking.step);

  if (verb === "go") {
    if (contest?.maxMarks !== undefined && marking.marks[contest.id].length > contest.maxMarks) {
      return {
        ...marking,
        problems: [{ field: "candidates", message: messages.ballot.limit(contest.maxMarks) }],
      };
    }
    return { ...marking, step: stepWithin(marking.paper, target), castKey: newCastKey() };
  }
  if (!contest?.candidates.some(({ id }) => id === target)) return marking;
  const ranking = rerank(marking.marks[contest.id], verb, target);
  return { ...marking, marks: { ...marking.marks, [contest.id]: ranking }, touched: target };
}
