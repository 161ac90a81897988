import type { CountProgress, CountResult, Poll, Rules, VacancyRequest } from "@/lib/count";
import { runInKeptThread } from "@/lib/platform/kept-thread";
import { Refusal } from "@/lib/platform/refusal";
import type { ThreadWatch } from "@/lib/platform/thread";
import type { PackedCertificate } from "./certificates";

export type CountTask = { poll: Poll; seed?: string; draws: number[][]; official: boolean } & (
  { rules: Rules } | { previous: CountResult; vacancy: VacancyRequest }
);

interface ThreadResult {
  outcome: CountResult;
  /** For an official count that ran to its end. */
  certificate?: PackedCertificate;
}

export type ThreadAnswer = ThreadResult | { refusal: string; code: "wrong-draw" | "uncountable" };
export type CountWatch = ThreadWatch<CountProgress>;

export async function countInThread(task: CountTask, watch: CountWatch): Promise<ThreadResult> {
  // A refusal may have come from inside a solver, and left it in any state.
  const isSound = (answer: ThreadAnswer): boolean => !("refusal" in answer);
  const answer = await runInKeptThread<ThreadAnswer, CountProgress>("count-thread.js", task, watch, isSound);
  if ("refusal" in answer) throw new Refusal("invalid", answer.code, answer.refusal);
  return answer;
}
