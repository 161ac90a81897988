import { bodyKey } from "../best-bodies";
import type { Evidence } from "../certificate/evidence";
import type { Meter, Region } from "../engine";
import type { Program } from "../program";
import { Judge, MOST_REMEMBERED } from "../search/judge";
import type { Constituencies } from "./flow";

/** Works out a body's total as a maximum flow. The crowded members of its minimum cut charge a toll of 1. */
export class FlowJudge extends Judge {
  /** Whether the latest body had a crowded member. */
  crowded = false;

  constructor(
    program: Program,
    meter: Meter,
    region: Region,
    private readonly constituencies: Constituencies,
    goal?: number,
    evidence?: Evidence,
  ) {
    super(program, meter, region, goal, evidence);
  }

  override try(members: readonly number[]): void {
    const { program, best, constituencies } = this;
    if (program.allowed?.includes(members) === false) return;
    const body = best.representative(members);
    if (this.tried.has(bodyKey(body))) return;
    if (this.tried.size < MOST_REMEMBERED) this.tried.add(bodyKey(body));
    const before = constituencies.work;
    const { total, flow, atMinimum } = constituencies.leftover(this.partsOf(body));
    const tolls = Int32Array.from(body, (column) => Number(flow.isCrowded(column)) - Number(atMinimum));
    this.crowded = body.some((column) => flow.isCrowded(column));
    this.work += constituencies.work - before;
    this.meter.steps++;
    this.evidence?.noteTolls(body, tolls, total);
    if (total < best.total) this.bestTolls = new Map(body.map((column, member) => [column, tolls[member]]));
    best.offer(body, total);
  }

  /** Tries a body that no proof depends on, unless too many voters approve none of its members. */
  guess(members: readonly number[]): void {
    const { voters, rowStarts, rowColumns } = this.program;
    const parts = this.partsOf(members);
    let uncovered = 0;
    for (let group = 0; group < voters.length; group++) {
      const end = rowStarts[group + 1];
      let mark = rowStarts[group];
      while (mark < end && parts[rowColumns[mark]] === 0) mark++;
      if (mark === end) uncovered += voters[group];
    }
    this.work += 4 * voters.length;
    if (uncovered <= this.cutoff) this.try(members);
  }

  private partsOf(members: readonly number[]): Float64Array {
    const parts = new Float64Array(this.program.ids.length);
    for (const column of members) parts[column] = 1;
    return parts;
  }
}
