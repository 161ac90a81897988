import { assignedDepth, byColumn, type Program } from "../program";
import { addSavings, chargeRows, seatColumn } from "./coverage-loops";
import { withPremiums } from "./premiums";

/**
 * A body built one member at a time, with every voter given their k best whatever the constituency sizes: the
 * Chamberlin-Courant total, which is a lower bound under every rule. Seating someone never raises another
 * candidate's saving, so a body that adds some candidates costs at least `total` less their present savings.
 */
export class Coverage {
  /** Roughly the memory accesses so far. */
  work = 0;
  savings: Float64Array;
  private readonly depth: number;
  private readonly sum = new Float64Array(1);
  private readonly best: Uint16Array;
  private changes = new Int32Array(3 * 1024);
  private changed = 0;
  private readonly history: { total: number; savings: Float64Array; changed: number }[] = [];

  /** `rebates` are savings that a candidate brings whoever else sits. */
  constructor(
    private readonly program: Program,
    private readonly rebates = new Float64Array(program.ids.length),
  ) {
    this.sum[0] = program.worstTotal;
    this.depth = assignedDepth(program);
    this.best = new Uint16Array(program.voters.length * this.depth);
    this.savings = rebates.slice();
    addSavings(program, this.savings);
  }

  get total(): number {
    return this.sum[0];
  }

  seat(column: number): void {
    const { columnStarts } = this.program;
    this.history.push({ total: this.total, savings: this.savings, changed: this.changed });
    this.savings = this.savings.slice();
    const earlier = this.changed;
    const needed = earlier + 3 * (columnStarts[column + 1] - columnStarts[column]);
    if (needed > this.changes.length) {
      const grown = new Int32Array(2 * needed);
      grown.set(this.changes);
      this.changes = grown;
    }
    const { depth, best, savings, changes, sum: total } = this;
    this.changed = seatColumn(this.program, { depth, best, savings, changes, total }, column, earlier);
    total[0] -= this.rebates[column];
    this.work += columnStarts[column + 1] - columnStarts[column] + 4 * (this.changed - earlier) + 200;
  }

  /** Takes back the latest `seat`. */
  unseat(): void {
    const { best, depth, changes } = this;
    const earlier = this.history.pop();
    if (!earlier) throw new RangeError("Nobody is seated.");
    for (let at = earlier.changed; at < this.changed; at += 3) {
      const last = changes[at] * depth + depth - 1;
      for (let place = changes[at + 1]; place < last; place++) best[place] = best[place + 1];
      best[last] = changes[at + 2];
    }
    ({ total: this.sum[0], savings: this.savings, changed: this.changed } = earlier);
  }
}

/**
 * Coverage that allows for the constituency sizes: each candidate charges a fixed toll and gets it back for a full
 * constituency. That is a lower bound for any tolls, and it is tight near the body that they were found for.
 * Only the columns in `tolls` may be seated.
 */
export function tolledCoverage(
  program: Program,
  tolls: ReadonlyMap<number, number>,
  premiums?: readonly number[],
): Coverage {
  const lowest = Math.min(...tolls.values());
  const surcharges = new Int32Array(program.ids.length).fill(program.maxGain);
  const rebates = new Float64Array(program.ids.length);
  for (const [column, toll] of tolls) {
    surcharges[column] = toll - lowest;
    rebates[column] = toll * (toll > 0 ? program.maxConstituency : program.minConstituency);
  }
  const marks = program.columnGains.length;
  const rows = {
    rowStarts: new Uint32Array(program.rowStarts.length),
    rowColumns: new Uint8Array(marks),
    rowGains: new Uint16Array(marks),
  };
  chargeRows(program, surcharges, rows);
  const { top, bottom } = program.winnersPerVoter;
  let worstTotal = program.worstTotal + lowest * (program.electorate / bottom) * top;
  if (program.allowed && premiums) {
    const { base, shares } = withPremiums(program.allowed, premiums, {
      base: 0,
      shares: rebates.map(() => 0),
    });
    worstTotal += base;
    shares.forEach((premium, column) => (rebates[column] -= premium));
  }
  const tolled = { ...program, ...rows, worstTotal };
  return new Coverage({ ...tolled, ...byColumn(tolled) }, rebates);
}
