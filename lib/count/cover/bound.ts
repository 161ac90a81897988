// The price bound of docs/proof.md, in whole numbers. Any weights on any cuts give a true bound.
import type { Prices } from "@/lib/proof/certificate";
import { tollsById } from "../certificate/evidence";
import type { Program } from "../program";
import { withPremiums, type Charges } from "../search/premiums";
import type { Cut } from "./cuts";

/** A multiple of 1 to 16, so that the usual duals are on the grid exactly. */
const FINEST_GRID = 720_720;

export interface Duals {
  cuts: { cut: Cut; weight: number }[];
  /** In voters, one for each quota. */
  premiums?: number[];
}

const gcd = (a: number, b: number): number => (b === 0 ? Math.abs(a) : gcd(b, a % b));
const nearestWithin = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, Math.round(value))) || 0;

/** A group's price is the weight of the cuts that hold it, and a candidate's toll that of the cuts that cap them. */
export class CoverBound {
  /** Roughly the memory accesses so far. */
  work = 0;
  readonly grid: number;
  /** From 0 to the grid, so that a candidate's share depends only on the groups that approve them. */
  private readonly prices: Int32Array;
  private readonly tolls: Int32Array;
  /** Comes off every price and toll. A toll that it takes below zero is paid on the least constituency. */
  private discount = 0;
  private premiums?: number[];

  constructor(private readonly program: Program) {
    this.grid = Math.min(FINEST_GRID, Math.floor(program.headroom));
    this.prices = new Int32Array(program.voters.length);
    this.tolls = new Int32Array(program.ids.length);
  }

  /** In grid points. */
  measure(duals: Duals): Charges {
    this.setPrices(duals);
    const { program, prices, tolls, discount, grid } = this;
    const { voters, rowStarts, rowColumns, allowed } = program;
    const shares = Float64Array.from(
      tolls,
      (toll) => (discount - toll) * (toll > discount ? program.maxConstituency : program.minConstituency),
    );
    let base = -discount * program.electorate;
    for (let group = 0; group < prices.length; group++) {
      const [start, end] = [rowStarts[group], rowStarts[group + 1]];
      if (start === end) prices[group] = grid;
      const price = prices[group];
      if (price === 0) continue;
      base += voters[group] * price;
      for (let mark = start; mark < end; mark++)
        shares[rowColumns[mark]] -= voters[group] * Math.max(0, price - tolls[rowColumns[mark]]);
      this.work += 3 * (end - start);
    }
    this.work += 2 * prices.length;
    return allowed && this.premiums
      ? withPremiums(allowed, this.premiums, { base, shares })
      : { base, shares };
  }

  /** The latest measure as a certificate holds it, on the coarsest grid that loses nothing. */
  snapshot(columns: readonly number[]): Prices {
    const { program, premiums, discount } = this;
    const tolls = columns.map((column) => this.tolls[column] - discount);
    let common = [...tolls, ...(premiums ?? []), discount].reduce(gcd, this.grid);
    for (const price of this.prices) if (price > 0) common = gcd(price, common);
    const prices = new Array<number>(this.prices.length);
    for (let group = 0; group < prices.length; group++)
      prices[group] = ((this.prices[group] - discount) / common) | 0;
    return {
      grid: this.grid / common,
      prices,
      tolls: tollsById(
        program,
        columns,
        tolls.map((toll) => toll / common),
      ),
      ...(premiums && { premiums: premiums.map((premium) => premium / common) }),
    };
  }

  private setPrices({ cuts, premiums }: Duals): void {
    const { prices, tolls, grid, program } = this;
    prices.fill(0);
    tolls.fill(0);
    this.discount = 0;
    for (const { cut, weight } of cuts) {
      const points = nearestWithin(weight * grid, 0, grid);
      if (points === 0) continue;
      for (const group of cut.groups) prices[group] = Math.min(grid, prices[group] + points);
      for (const column of cut.capped) tolls[column] = Math.min(grid, tolls[column] + points);
      if (cut.atMinimum) this.discount = Math.min(grid, this.discount + points);
      this.work += cut.groups.length;
    }
    // The prices leave a quarter of the exact range of a double free, and the premiums keep within it.
    const largest = Math.floor(Number.MAX_SAFE_INTEGER / (8 * (program.seats + 1) * (premiums?.length ?? 1)));
    this.premiums = premiums?.map((premium) => nearestWithin(premium * grid, -largest, largest));
  }
}
