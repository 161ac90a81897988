// Give each ballot group a price, and let each candidate pick the constituency that is cheapest after prices,
// ignoring the others. A body then costs at least `base` plus its members' shares, for any prices at all.
// Floating point only proposes prices. The bound comes from their roundings to a grid, in whole numbers.
import type { Prices } from "@/lib/proof/certificate";
import { tollsById } from "../certificate/evidence";
import type { Program } from "../program";

/** Grid points across the largest gain. More resolve prices better, but lengthen every histogram. */
const RESOLUTION = 512;
/** How much of the last direction each step keeps. */
const MEMORY = 0.65;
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

  /** Bins hold costs after prices, from the lowest possible up. This one holds zero. */
  private readonly zeroBin: number;
  private readonly span: number;
  private readonly gridBits: number;
  /** The bin of each group's unmarked candidates. A marked one lies its gain lower. */
  private readonly bins: Int32Array;
  private readonly unmarked: Float64Array;
  private readonly histogram: Float64Array;
  private lowestBin = 0;
  /** For each column, the last bin that its constituency draws on, and the part of that bin that it takes. */
  private readonly lastBins: Int32Array;
  private readonly lastParts: Float64Array;
  private readonly taken: Float64Array;
  private readonly takenUnmarked: Float64Array;
  private readonly assigned: Float64Array;
  private readonly direction: Float32Array;
  private readonly agility: Uint8Array;

  constructor(private readonly program: Program) {
    const groups = program.voters.length;
    const columns = program.ids.length;
    this.gridBits = 31 - Math.clz32(Math.max(1, Math.min(RESOLUTION / program.maxGain, program.headroom)));
    this.grid = 1 << this.gridBits;
    this.span = program.maxGain * this.grid;
    this.zeroBin = 2 * this.span;
    const size = 4 * this.span + 2;
    this.shares = new Float64Array(columns);
    this.prices = new Float32Array(groups);
    this.bins = new Int32Array(groups);
    this.unmarked = new Float64Array(size);
    this.histogram = new Float64Array(size);
    this.lastBins = new Int32Array(columns);
    this.lastParts = new Float64Array(columns);
    this.taken = new Float64Array(2 * size).fill(1, 0, size);
    this.takenUnmarked = new Float64Array(size);
    this.assigned = new Float64Array(groups);
    this.direction = new Float32Array(groups);
    this.agility = new Uint8Array(groups).fill(FIRST_AGILITY);
  }

  restart(prices: Float32Array): void {
    this.prices.set(prices);
    this.direction.fill(0);
    this.move(0);
  }

  /** Works out the share of each of these columns at the present prices. */
  measure(columns: readonly number[]): void {
    const { columnStarts } = this.program;
    for (const column of columns) {
      this.fillHistogram(column);
      this.takeCheapest(column);
      this.work += 2 * (columnStarts[column + 1] - columnStarts[column]) + this.span;
    }
  }

  /** The tolls at which the members' constituencies are as measured: a warm start for the exact assignment. */
  tolls(body: readonly number[]): Int32Array {
    return Int32Array.from(body, (column) => Math.round((this.zeroBin - this.lastBins[column]) / this.grid));
  }

  /** The present prices and the measured columns' tolls, as a certificate holds them. */
  snapshot(columns: readonly number[]): Prices {
    const { bins, grid, zeroBin, program } = this;
    const prices = new Array<number>(bins.length);
    for (let group = 0; group < bins.length; group++)
      prices[group] = program.worst[group] * grid + zeroBin - bins[group];
    const tolls = columns.map((column) => zeroBin - this.lastBins[column]);
    return { grid, prices, tolls: tollsById(program, columns, tolls) };
  }

  /**
   * One deflected subgradient step. Groups that the body's members take fewer than k times get dearer, and the rest
   * cheaper, by as much as would lift the bound by `rise` if it were linear. False if no step could lift it.
   */
  step(body: readonly number[], rise: number): boolean {
    this.assigned.fill(0);
    this.takenUnmarked.fill(0);
    for (const column of body) this.addConstituency(column);
    const norm = this.turn();
    if (norm < 1e-9) return false;
    this.move(Math.min(rise / norm, this.span));
    return true;
  }

  private fillHistogram(column: number): void {
    const { columnStarts, columnGroups, columnGains, voters } = this.program;
    const { histogram, bins, gridBits } = this;
    histogram.set(this.unmarked);
    for (let mark = columnStarts[column] | 0, end = columnStarts[column + 1] | 0; mark < end; mark++) {
      const group = columnGroups[mark];
      const bin = bins[group];
      const size = voters[group];
      histogram[bin] -= size;
      histogram[(bin - (columnGains[mark] << gridBits)) | 0] += size;
    }
  }

  /** Takes every voter who costs less than nothing up to the maximum, then the cheapest up to the minimum. */
  private takeCheapest(column: number): void {
    const { minConstituency, maxConstituency } = this.program;
    const { histogram, zeroBin } = this;
    let size = 0;
    let share = 0;
    for (let bin = this.lowestBin; ; bin++) {
      const room = (bin < zeroBin ? maxConstituency : minConstituency) - size;
      if (histogram[bin] >= room) {
        const last = Math.max(room, 0);
        this.shares[column] = share + last * (bin - zeroBin);
        this.lastBins[column] = bin;
        this.lastParts[column] = last > 0 ? last / histogram[bin] : 0;
        return;
      }
      size += histogram[bin];
      share += histogram[bin] * (bin - zeroBin);
    }
  }

  private addConstituency(column: number): void {
    const { columnStarts, columnGroups, columnGains } = this.program;
    const { taken, takenUnmarked, assigned, bins, gridBits } = this;
    const lastBin = this.lastBins[column];
    const part = this.lastParts[column];
    // `taken` is ones, then the last bin's part, then zeros. This offset lines its middle up with the last bin.
    const middle = taken.length >> 1;
    const offset = middle - lastBin;
    taken[middle] = part;
    // Differences from one bin to the next; `turn` sums them from the top.
    takenUnmarked[lastBin] += part;
    if (lastBin > 0) takenUnmarked[lastBin - 1] += 1 - part;
    for (let mark = columnStarts[column] | 0, end = columnStarts[column + 1] | 0; mark < end; mark++) {
      const group = columnGroups[mark];
      const bin = (bins[group] + offset) | 0;
      assigned[group] += taken[(bin - (columnGains[mark] << gridBits)) | 0] - taken[bin];
    }
  }

  private turn(): number {
    const { voters, winnersPerVoter } = this.program;
    const { takenUnmarked, assigned, bins, direction, agility } = this;
    for (let bin = takenUnmarked.length - 2; bin >= 0; bin--) takenUnmarked[bin] += takenUnmarked[bin + 1];
    const k = winnersPerVoter.top / winnersPerVoter.bottom;
    let norm = 0;
    for (let group = 0; group < bins.length; group++) {
      const slope = k - assigned[group] - takenUnmarked[bins[group]];
      const last = direction[group];
      // Table look-ups, because branches on these signs cannot be predicted.
      const trend = 1 + Number(slope * last > 0) - Number(slope * last < 0);
      const nimble = NEXT_AGILITY[3 * agility[group] + trend];
      const heading = slope + MEMORY * last;
      agility[group] = nimble;
      direction[group] = heading;
      norm += voters[group] * heading * heading * AGILITIES[nimble];
    }
    return norm;
  }

  private move(length: number): void {
    const { voters, winnersPerVoter, worstTotal } = this.program;
    const { prices, direction, agility, bins, unmarked, span, zeroBin } = this;
    this.work += 6 * bins.length;
    unmarked.fill(0);
    for (let group = 0; group < bins.length; group++) {
      let price = prices[group] + length * direction[group] * AGILITIES[agility[group]];
      if (price > span) price = span;
      if (price < -2 * span) price = -2 * span;
      prices[group] = price;
      const bin = (zeroBin - price + 0.5) | 0;
      bins[group] = bin;
      unmarked[bin] += voters[group];
    }
    let priced = 0;
    for (let bin = unmarked.length - 1; bin >= span; bin--) {
      if (unmarked[bin] === 0) continue;
      priced += unmarked[bin] * (zeroBin - bin);
      this.lowestBin = bin - span;
    }
    this.base = worstTotal * this.grid + (priced / winnersPerVoter.bottom) * winnersPerVoter.top;
  }
}
