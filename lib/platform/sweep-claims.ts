import type { MessagePort } from "node:worker_threads";
import type { SweepTable } from "@/lib/count/sweep/table";
import type { SweepTask, Swept } from "@/lib/count/sweep/tasks";

/** The two counters of a round: the tasks that any thread has taken, and those that the other threads have answered. */
const TAKEN = 0;
export const ANSWERED = 1;

export interface SweepRound {
  round: number;
  /** Sent only when it changes. */
  table?: SweepTable;
  tasks: readonly SweepTask[];
  counters: Int32Array;
}

export interface SweepAnswer {
  round: number;
  task: number;
  swept: Swept;
}

export interface SweepThreadData {
  port: MessagePort;
}

/** The tasks that this thread is first to take. */
export function* claims({ tasks, counters }: SweepRound): Generator<number> {
  for (let task; (task = Atomics.add(counters, TAKEN, 1)) < tasks.length;) yield task;
}
