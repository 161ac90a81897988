import { tabulateBody } from "../assignment/body-table";
import { solveTransport } from "../assignment/transport";
import { BestBodies, bodyKey } from "../best-bodies";
import type { Evidence } from "../certificate/evidence";
import type { Meter, Region } from "../engine";
import type { Body, Program } from "../program";

/** Remembering a body only saves time, so the memory stops growing here. */
export const MOST_REMEMBERED = 500_000;

/** Works out the exact totals of the bodies that the bounds cannot rule out, and keeps the best. */
export class Judge {
  readonly best: BestBodies;
  /** The optimal tolls of the first best body, by column. */
  bestTolls = new Map<number, number>();
  /** Roughly the memory accesses so far. */
  work = 0;
  protected readonly tried = new Set<string>();

  /** With a `goal`, one body that reaches it is enough. */
  constructor(
    protected readonly program: Program,
    protected readonly meter: Meter,
    region: Region,
    private readonly goal?: number,
    protected readonly evidence?: Evidence,
  ) {
    this.best = new BestBodies(program, region.open);
  }

  /** Bodies whose total is above this do not matter. */
  get cutoff(): number {
    return this.goal ?? this.best.cutoff;
  }

  get finished(): boolean {
    return this.best.total === this.goal || this.meter.interrupted;
  }

  knows(members: readonly number[]): boolean {
    return this.tried.has(bodyKey(this.best.representative(members)));
  }

  try(members: readonly number[], guessTolls?: (body: Body) => Int32Array): void {
    const { program, best } = this;
    if (program.allowed?.includes(members) === false) return;
    const body = best.representative(members);
    if (this.tried.has(bodyKey(body))) return;
    if (this.tried.size < MOST_REMEMBERED) this.tried.add(bodyKey(body));
    const table = tabulateBody(program, body);
    const { total, exact, tolls, rounds } = solveTransport(program, table, guessTolls?.(body), this.cutoff);
    this.meter.steps += rounds;
    this.evidence?.noteTolls(body, tolls, total);
    for (const column of body)
      this.work += 6 * (program.columnStarts[column + 1] - program.columnStarts[column]);
    this.work += rounds * (3 * table.gains.length + 5000);
    if (!exact) return;
    if (total < best.total) this.bestTolls = new Map(body.map((column, member) => [column, tolls[member]]));
    best.offer(body, total);
  }
}
