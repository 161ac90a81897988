import type { Meter, Region } from "../engine";
import type { Program } from "../program";
import type { Judge } from "../search/judge";
import { Lanes } from "./lanes";
import { Sweeper } from "./sweeper";
import { sweepTable } from "./table";
import type { Survivor, SweepTask, Swept } from "./tasks";

// These set the steps that a sweep takes, so none of them may depend on the machine.
const TASKS_IN_A_ROUND = 32;
const LEAST_BUDGET = 2e4;
const MOST_BUDGET = 4e6;
/** Rounds grow with the work done, so that a short sweep sees each better body soon. */
const BUDGET_GROWTH = 1 / 128;

/**
 * Visits every body in a region that its tolled total does not rule out, in rounds. A round's tasks all have the
 * same cutoff and are read back in order, so the steps are the same on any number of threads.
 */
export class Sweep {
  /** A thread costs more to start than it saves on less work than this. */
  workBeforeSharing = 5e7;
  private readonly sweeper: Sweeper;
  /** The last is the next. */
  private readonly pending: Region[];
  private survivors: Survivor[] = [];
  private work = 0;
  /** The best total whose body's neighbours have been swept. */
  private searchedAround = Infinity;

  /**
   * The region must leave a seat to fill. Twins all take the toll of the first, so that what a checker must settle
   * does not depend on which it seats. Undefined if the program has no table, or WebAssembly cannot run.
   */
  static start(
    program: Program,
    meter: Meter,
    judge: Judge,
    region: Region,
    tollOf: (column: number) => number,
  ): Sweep | undefined {
    const kinds = Uint8Array.from(program.ids.keys(), (column) => judge.best.twinsOf(column)[0]);
    const tolls = new Map(
      [...region.seated, ...region.open].map((column) => [column, tollOf(kinds[column])]),
    );
    const table = sweepTable(program, tolls, kinds);
    const lanes = table && Lanes.load(table);
    return lanes && new Sweep(lanes, meter, judge, region, tolls);
  }

  private constructor(
    private readonly lanes: Lanes,
    private readonly meter: Meter,
    private readonly judge: Judge,
    private readonly region: Region,
    readonly tolls: ReadonlyMap<number, number>,
  ) {
    this.sweeper = new Sweeper(lanes);
    this.pending = [region];
  }

  get complete(): boolean {
    return this.pending.length === 0 && this.survivors.length === 0;
  }

  /** Judges the most promising survivor, or sweeps for a round. Returns the work of sweeping. */
  advance(): number {
    const survivor = this.survivors.pop();
    if (!survivor) return this.round();
    if (survivor.bound > this.judge.cutoff) this.survivors = [];
    else this.judge.try(survivor.members, (body) => Int32Array.from(body, (one) => this.tolls.get(one) ?? 0));
    return 0;
  }

  /** A better body is likeliest near the best, so those two swaps away go first. They are met again in their turn. */
  private queueNeighbours(): void {
    const { first, total } = this.judge.best;
    if (!first || total === this.searchedAround) return;
    this.searchedAround = total;
    const free = first.filter((column) => !this.region.seated.includes(column));
    const others = this.region.open.filter((column) => !first.includes(column));
    free.forEach((one, at) => {
      for (const other of free.slice(0, at)) {
        const seated = first.filter((column) => column !== one && column !== other);
        this.pending.push({ seated, open: [...others, one, other] });
      }
    });
  }

  private round(): number {
    this.queueNeighbours();
    const { cutoff } = this.judge;
    const budget = Math.min(MOST_BUDGET, LEAST_BUDGET + Math.floor(this.work * BUDGET_GROWTH));
    const tasks = this.pending.splice(-TASKS_IN_A_ROUND).map((region) => ({ ...region, cutoff, budget }));
    const sweepHere = (task: SweepTask): Swept => this.sweeper.sweep(task);
    const share = this.work >= this.workBeforeSharing ? this.meter.shareTasks : undefined;
    const before = this.work;
    for (const swept of share?.(this.lanes.table, tasks, sweepHere) ?? tasks.map(sweepHere)) {
      this.pending.push(...swept.rest.toReversed());
      this.survivors.push(...swept.survivors);
      this.meter.steps += swept.steps;
      this.work += swept.work;
    }
    this.survivors.sort((a, b) => b.bound - a.bound);
    return this.work - before;
  }
}
