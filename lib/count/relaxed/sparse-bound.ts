// The price bound of docs/proof.md, in whole numbers, at the relaxation's prices rounded to a grid. No price is above
// the lowest toll, so a group adds nothing to the share of a candidate whom it does not mark.
import type { Prices } from "@/lib/proof/certificate";
import { tollsById } from "../certificate/evidence";
import type { Region } from "../engine";
import type { Program } from "../program";
import { tunePremiums, withPremiums } from "../search/premiums";
import type { Point } from "./point";

/** Grid points in one unit of cost. A coarse grid loses more of the bound than most elections have to spare. */
const FINEST_GRID = 256;
/** The checker takes no number above 2²⁸, and a price or toll is within twice the largest cost. */
const LARGEST_COST = 2 ** 26;

export class SparseBound {
  /** Grid points in one unit of cost. `base` and `shares` are in grid points too. */
  readonly grid: number;
  base = 0;
  readonly shares: Float64Array;
  /** Under quotas, those that `base` and `shares` include. */
  premiums?: number[];
  /** Relative to each group's worst cost. */
  private readonly prices: Int32Array;
  private readonly tolls: Int32Array;
  private readonly worths: Int32Array;
  private readonly sizes: Float64Array;

  constructor(private readonly program: Program) {
    const highestCost = program.worst.reduce((a, b) => Math.max(a, b), 1);
    this.grid = 1 << (31 - Math.clz32(Math.min(FINEST_GRID, program.headroom, LARGEST_COST / highestCost)));
    this.shares = new Float64Array(program.ids.length);
    this.tolls = new Int32Array(program.ids.length);
    this.prices = new Int32Array(program.voters.length);
    this.worths = new Int32Array(program.voters.length);
    this.sizes = new Float64Array(program.voters.length);
  }

  /** Any point at all gives a true bound. The region must hold an allowed body. */
  measure(point: Pick<Point, "prices" | "surplusPrice" | "premiums">, region: Region): void {
    const { voters, worstTotal, maxGain } = this.program;
    const { grid, prices } = this;
    const span = maxGain * grid;
    const lowestToll = -Math.max(0, Math.min(span, Math.round(point.surplusPrice * grid))) | 0;
    let base = worstTotal * grid;
    for (let group = 0; group < prices.length; group++) {
      prices[group] = lowestToll + (Math.max(-span, Math.min(0, Math.round(point.prices[group] * grid))) | 0);
      base += voters[group] * prices[group];
    }
    this.base = base;
    for (const column of [...region.seated, ...region.open]) this.measureShare(column, lowestToll);
    this.chargePremiums(point.premiums, region);
  }

  /** The latest measure, as a certificate holds it. */
  snapshot(columns: readonly number[]): Prices {
    const { grid, program, premiums } = this;
    const prices = Array.from(this.prices, (price, group) => program.worst[group] * grid + price);
    const tolls = columns.map((column) => this.tolls[column]);
    return { grid, prices, tolls: tollsById(program, columns, tolls), ...(premiums && { premiums }) };
  }

  private chargePremiums(perVoter: Float64Array, region: Region): void {
    const { allowed, electorate, seats, maxGain } = this.program;
    if (!allowed) return;
    const start = allowed.limits.map((_, at) => {
      const premium = Math.max(-maxGain, Math.min(maxGain, perVoter[at] || 0));
      return Math.round((premium * this.grid * electorate) / seats);
    });
    this.premiums = tunePremiums(allowed, start, this, region);
    const { base, shares } = withPremiums(allowed, this.premiums, this);
    this.base = base;
    this.shares.set(shares);
  }

  private measureShare(column: number, lowestToll: number): void {
    const { columnStarts, columnGroups, columnGains, voters, minConstituency, maxConstituency } =
      this.program;
    const { grid, prices, worths, sizes } = this;
    let count = 0;
    for (let mark = columnStarts[column], end = columnStarts[column + 1]; mark < end; mark++) {
      const group = columnGroups[mark];
      worths[count] = columnGains[mark] * grid + prices[group];
      sizes[count] = voters[group];
      count += Number(worths[count] > lowestToll);
    }
    let toll = this.worthAt(count, maxConstituency, lowestToll);
    if (toll < 0) toll = Math.min(0, this.worthAt(count, minConstituency, lowestToll));
    let share = -toll * (toll > 0 ? maxConstituency : minConstituency);
    for (let at = 0; at < count; at++) {
      const net = toll - worths[at];
      share += sizes[at] * (net & (net >> 31));
    }
    this.tolls[column] = toll;
    this.shares[column] = share;
  }

  /** The worth of the voter at this place from the top, by quickselect, or `otherwise` if there are too few. */
  private worthAt(count: number, place: number, otherwise: number): number {
    const { worths, sizes } = this;
    let found = otherwise;
    for (let from = 0, to = count; from < to;) {
      const pivot = worths[(from + to) >> 1];
      let split = from;
      let above = 0;
      let level = 0;
      for (let at = from; at < to; at++) {
        const worth = worths[at];
        const size = sizes[at];
        const higher = Number(worth > pivot);
        worths[at] = worths[split];
        sizes[at] = sizes[split];
        worths[split] = worth;
        sizes[split] = size;
        split += higher;
        above += higher * size;
        level += Number(worth === pivot) * size;
      }
      if (above >= place) [found, to] = [pivot, split];
      else if (above + level >= place) return pivot;
      else {
        place -= above + level;
        from = this.skipEqual(split, to, pivot);
      }
    }
    return found;
  }

  /** Moves the entries of this worth to the front of a stretch, and returns where the others start. */
  private skipEqual(from: number, to: number, worth: number): number {
    const { worths, sizes } = this;
    for (let at = from; at < to; at++) {
      if (worths[at] !== worth) continue;
      const size = sizes[at];
      worths[at] = worths[from];
      sizes[at] = sizes[from];
      worths[from] = worth;
      sizes[from++] = size;
    }
    return from;
  }
}
