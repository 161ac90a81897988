import type { Region } from "../engine";
import { Allowed } from "../quotas/allowed";
import type { Lanes } from "./lanes";
import { BLOCK, type SweepTable } from "./table";
import type { SweepTask, Swept } from "./tasks";

/** A task stops at this many survivors, since judging them may lower the cutoff. */
const MOST_SURVIVORS = 16;
const DEEPEST_PLACE = 5;
/** Sorting a column's saving takes about as long as reading this many blocks. */
const BLOCKS_TO_SORT = 8;

/**
 * A voter's price is best set where one of the `need` members to come is likely to beat it. This sets the speed
 * alone, but for the last seat, where the bound must be the tolled total itself.
 */
function pricingPlace(open: number, need: number): number {
  const place = Math.ceil(open / need);
  return need > 1 && place <= DEEPEST_PLACE ? place : 0;
}

/** Finds the bodies in a region whose tolled total is not above a cutoff, and of those that are alike only one. */
export class Sweeper {
  private readonly table: SweepTable;
  private readonly allowed?: Allowed;
  private readonly members: number[] = [];
  /** By the number seated: the candidates still open, by falling saving, and those savings. */
  private readonly open: Uint8Array[];
  private readonly savings: Float64Array[];
  private cutoff = 0;
  private budget = 0;
  private swept: Swept = { survivors: [], rest: [], steps: 0, work: 0 };

  constructor(private readonly lanes: Lanes) {
    const { seats, limits, kinds } = (this.table = lanes.table);
    if (limits.length > 0) this.allowed = new Allowed([], seats, limits, []);
    this.open = Array.from({ length: seats + 1 }, () => new Uint8Array(kinds.length));
    this.savings = this.open.map(() => new Float64Array(kinds.length));
  }

  /** The task must leave a seat to fill. */
  sweep({ seated, open, cutoff, budget }: SweepTask): Swept {
    [this.cutoff, this.budget] = [cutoff, budget];
    this.swept = { survivors: [], rest: [], steps: 0, work: 0 };
    this.members.splice(0, Infinity, ...seated);
    let unpriced = this.table.worstTotal;
    seated.forEach((column, level) => {
      this.lanes.seat(level, column);
      unpriced -= this.table.rebates[column];
    });
    this.open[seated.length].set(open);
    this.visit(seated.length, open.length, unpriced);
    return this.swept;
  }

  /** `unpriced` is the worst total less the seated members' rebates. */
  private visit(level: number, count: number, unpriced: number): void {
    const { members, swept, table } = this;
    const open = this.open[level];
    const savings = this.savings[level];
    const need = table.seats - level;
    for (;;) {
      if (this.allowed) count = this.keepToQuotas(this.allowed, level, count);
      if (count < need) return;
      const base = unpriced - this.measure(level, count, need);
      count = this.narrow(level, count, base);
      if (count === 0) return;
      if (need === 1) return this.collect(level, count, base);
      const next = open[0];
      const within = this.open[level + 1];
      const others = count - 1;
      count = 0;
      for (let at = 0; at < others; at++) {
        const column = (within[at] = open[at + 1]);
        // The bodies that leave `next` out but hold a twin are swaps of those within.
        if (table.kinds[column] === table.kinds[next]) continue;
        savings[count] = savings[at + 1];
        open[count++] = column;
      }
      members.push(next);
      if (this.spent) swept.rest.push(this.region(level + 1, others));
      else {
        this.lanes.seat(level, next);
        this.visit(level + 1, others, unpriced - table.rebates[next]);
      }
      members.pop();
      count = this.narrow(level, count, base);
      if (count > 0 && this.spent) return void swept.rest.push(this.region(level, count));
    }
  }

  private get spent(): boolean {
    return this.swept.work >= this.budget || this.swept.survivors.length >= MOST_SURVIVORS;
  }

  private region(level: number, count: number): Region {
    return { seated: [...this.members], open: [...this.open[level].subarray(0, count)] };
  }

  private keepToQuotas(allowed: Allowed, level: number, count: number): number {
    const left = allowed.withRoom(this.region(level, count));
    this.swept.work += 10 * allowed.limits.length * (level + count);
    this.open[level].set(left);
    return left.length;
  }

  /** Prices the voters, and sorts the open candidates by what they save beyond that. Returns the sum of the prices. */
  private measure(level: number, count: number, need: number): number {
    const { unit, rebates, lanes } = this.table;
    const open = this.open[level];
    const savings = this.savings[level];
    const place = pricingPlace(count, need);
    const priced = this.lanes.measure(level, open, count, place);
    const measured = this.lanes.savings;
    for (let at = 0; at < count; at++) {
      const column = open[at];
      const saving = unit * measured[at] + rebates[column];
      let to = at;
      for (; to > 0 && savings[to - 1] < saving; to--) {
        savings[to] = savings[to - 1];
        open[to] = open[to - 1];
      }
      savings[to] = saving;
      open[to] = column;
    }
    this.swept.steps++;
    this.swept.work += (count + 2) * ((1 + place) * (lanes / BLOCK) + BLOCKS_TO_SORT);
    return unit * priced;
  }

  /** How many of the open candidates can be in a body that the bound leaves. */
  private narrow(level: number, count: number, base: number): number {
    const savings = this.savings[level];
    const need = this.table.seats - level;
    if (count < need) return 0;
    let room = this.cutoff - base;
    for (let at = 0; at < need; at++) room += savings[at];
    if (room < 0) return 0;
    while (savings[need - 1] - savings[count - 1] > room) count--;
    return count;
  }

  private collect(level: number, count: number, base: number): void {
    const { kinds } = this.table;
    const open = this.open[level];
    for (let at = 0; at < count; at++) {
      if (open.findIndex((column) => kinds[column] === kinds[open[at]]) < at) continue;
      this.swept.survivors.push({
        members: [...this.members, open[at]],
        bound: base - this.savings[level][at],
      });
    }
  }
}
