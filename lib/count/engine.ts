import type { BestBodies } from "./best-bodies";
import type { Body } from "./program";
import type { ShareTasks } from "./sweep/tasks";

/** The bodies that hold all of `seated` and fill their other seats from `open`. */
export interface Region {
  seated: readonly number[];
  open: readonly number[];
}

export interface Outcome {
  best: BestBodies;
  proven: boolean;
  /** No body in the region has a total below this. */
  bound: number;
}

export interface Engine {
  /** Every best body in the region. An interrupted engine still returns at least one body. */
  findBest(region: Region): Outcome;
  /** Given that no body is better than `total`: one in the region that reaches it, if there is one. */
  findTie(region: Region, total: number): Body | undefined;
}

const REPORT_EVERY_MS = 200;

/** Counts one level's steps, reports its progress, and says when to give up. */
export class Meter {
  steps = 0;
  /** "limit" is the same in every recount. "stopped" depends on the clock or a person, and is never official. */
  interruption?: "limit" | "stopped";
  /** Other threads, which change how soon the steps are done and never which they are. */
  shareTasks?: ShareTasks;
  private nextReport = 0;

  constructor(
    readonly stepLimit: number,
    private readonly shouldStop: () => boolean,
    private readonly report?: (best: Body, total: number, bound: number, steps: number) => void,
  ) {}

  get interrupted(): boolean {
    if (!this.interruption && this.steps >= this.stepLimit) this.interruption = "limit";
    if (!this.interruption && this.shouldStop()) this.interruption = "stopped";
    return this.interruption !== undefined;
  }

  progress(best: Body | undefined, total: number, bound: () => number): void {
    if (!this.report || !best || Date.now() < this.nextReport) return;
    this.nextReport = Date.now() + REPORT_EVERY_MS;
    this.report(best, total, bound(), this.steps);
  }
}
