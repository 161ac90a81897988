import type { Region } from "../engine";
import type { SweepTable } from "./table";

/** A stretch of a sweep. What comes of it depends on nothing but this and the table, so any thread may do it. */
export interface SweepTask extends Region {
  cutoff: number;
  /** The work after which it stops. */
  budget: number;
}

/** A body whose tolled total, `bound`, is not above the cutoff. */
export interface Survivor {
  members: number[];
  bound: number;
}

export interface Swept {
  survivors: Survivor[];
  /** What was not reached, in the order that it would have been. */
  rest: Region[];
  steps: number;
  work: number;
}

/** Does each task, by `sweepHere` or on another thread, and answers in the order of the tasks. */
export type ShareTasks = (
  table: SweepTable,
  tasks: readonly SweepTask[],
  sweepHere: (task: SweepTask) => Swept,
) => Swept[];
