// Give each ballot group a price, and let each candidate pick the constituency that is cheapest after prices,
// ignoring the others. A body then costs at least `base` plus its members' shares, for any prices at all.
// Floating point only proposes prices. The bound comes from their roundings to a grid, in whole numbers.
import type { Prices } from "@/lib/proof/certificate";
import { tollsById } from "../certificate/evidence";
import type { Program } from "../program";
import { measureShares, movePrices, sumPrices, turnPrices, type Binned, type Course } from "./price-loops";

/** Grid points across the largest gain. More resolve prices better, but lengthen every histogram. */
const RESOLUTION = 512;
/** A group's step size climbs this ladder by one rung while its price keeps its course, and drops three at a turn. */
const AGILITIES = new Float64Array(41).map((_, rung) => ((8 + (rung % 6)) * (1 << (rung / 6))) / 128);
const FIRST_AGILITY = 24;
const NEXT_AGILITY = new Uint8Array(3 * AGILITIES.length).map((_, at) =>
  Math.max(0, Math.min(AGILITIES.length - 1, Math.floor(at / 3) + [-3, 0, 1][at % 3])),
);

export class PriceBound {
  /** Grid points in one unit of cost. `base` and `shares` are in grid points too. */
  readonly grid: number;
  base = 0;
  /** Roughly the memory accesses so far. */
  work = 0;
  readonly shares: Float64Array;
  /** Relative to the group's worst cost. */
  readonly prices: Float32Array;

  private readonly binned: Binned;
  private readonly course: Course;
  private lowestBin = 0;

  constructor(private readonly program: Program) {
    const groups = program.voters.length;
    const columns = program.ids.length;
    const gridBits = 31 - Math.clz32(Math.max(1, Math.min(RESOLUTION / program.maxGain, program.headroom)));
    this.grid = 1 << gridBits;
    const span = program.maxGain * this.grid;
    const size = 4 * span + 2;
    this.shares = new Float64Array(columns);
    this.prices = new Float32Array(groups);
    this.binned = {
      gridBits,
      span,
      zeroBin: 2 * span,
      bins: new Int32Array(groups),
      unmarked: new Float64Array(size),
      histogram: new Float64Array(size),
      shares: this.shares,
      lastBins: new Int32Array(columns),
      lastParts: new Float64Array(columns),
    };
    this.course = {
      prices: this.prices,
      direction: new Float32Array(groups),
      agility: new Uint8Array(groups).fill(FIRST_AGILITY),
      agilities: AGILITIES,
      nextAgility: NEXT_AGILITY,
      taken: new Float64Array(2 * size).fill(1, 0, size),
      takenUnmarked: new Float64Array(size),
      assigned: new Float64Array(groups),
    };
  }

  restart(prices: Float32Array): void {
    this.prices.set(prices);
    this.course.direction.fill(0);
    this.move(0);
  }

  /** Works out the share of each of these columns at the present prices. */
  measure(columns: readonly number[]): void {
    const { program, binned } = this;
    measureShares(program, binned, new Int32Array(columns), this.lowestBin);
    for (const column of columns)
      this.work += 2 * (program.columnStarts[column + 1] - program.columnStarts[column]) + binned.span;
  }

  /** The tolls at which the members' constituencies are as measured: a warm start for the exact assignment. */
  tolls(body: readonly number[]): Int32Array {
    const { zeroBin, lastBins } = this.binned;
    return Int32Array.from(body, (column) => Math.round((zeroBin - lastBins[column]) / this.grid));
  }

  /** The present prices and the measured columns' tolls, as a certificate holds them. */
  snapshot(columns: readonly number[]): Prices {
    const { grid, program } = this;
    const { bins, zeroBin, lastBins } = this.binned;
    const prices = new Array<number>(bins.length);
    for (let group = 0; group < bins.length; group++)
      prices[group] = program.worst[group] * grid + zeroBin - bins[group];
    const tolls = columns.map((column) => zeroBin - lastBins[column]);
    return { grid, prices, tolls: tollsById(program, columns, tolls) };
  }

  /**
   * One deflected subgradient step. Groups that the body's members take fewer than k times get dearer, and the rest
   * cheaper, by as much as would lift the bound by `rise` if it were linear. False if no step could lift it.
   */
  step(body: readonly number[], rise: number): boolean {
    const norm = turnPrices(this.program, this.binned, this.course, new Int32Array(body));
    if (norm < 1e-9) return false;
    this.move(Math.min(rise / norm, this.binned.span));
    return true;
  }

  private move(length: number): void {
    const { program, binned } = this;
    const { winnersPerVoter, worstTotal } = program;
    this.work += 6 * binned.bins.length;
    this.lowestBin = movePrices(program, binned, this.course, length) - binned.span;
    const priced = sumPrices(binned.unmarked, binned.zeroBin);
    this.base = worstTotal * this.grid + (priced / winnersPerVoter.bottom) * winnersPerVoter.top;
  }
}
