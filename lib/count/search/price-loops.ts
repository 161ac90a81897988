import type { Int } from "@/lib/common/loops";
import type { ProgramView } from "../program-loops";

/** How much of the last direction each step keeps. */
const MEMORY = 0.65;

/** Bins hold costs after prices, from the lowest possible up. */
export interface Binned {
  readonly gridBits: Int;
  readonly span: Int;
  /** This one holds zero. */
  readonly zeroBin: Int;
  /** The bin of each group's unmarked candidates. A marked one lies its gain lower. */
  readonly bins: Int32Array;
  readonly unmarked: Float64Array;
  readonly histogram: Float64Array;
  readonly shares: Float64Array;
  /** For each column, the last bin that its constituency draws on, and the part of that bin that it takes. */
  readonly lastBins: Int32Array;
  readonly lastParts: Float64Array;
}

export interface Course {
  readonly prices: Float32Array;
  readonly direction: Float32Array;
  /** Each group's rung on the ladder of `agilities`. */
  readonly agility: Uint8Array;
  readonly agilities: Readonly<Float64Array>;
  /** Three for each rung: the next after a turn, a standstill and a step that keeps its course. */
  readonly nextAgility: Readonly<Uint8Array>;
  /** Ones, then the last bin's part, then zeros. */
  readonly taken: Float64Array;
  readonly takenUnmarked: Float64Array;
  readonly assigned: Float64Array;
}

function fillHistogram(program: ProgramView, binned: Binned, column: Int): void {
  const { columnStarts, columnGroups, columnGains, voters } = program;
  const { histogram, unmarked, bins, gridBits } = binned;
  histogram.set(unmarked);
  for (let mark = columnStarts[column] | 0, end = columnStarts[column + 1] | 0; mark < end; mark++) {
    const group = columnGroups[mark];
    const bin = bins[group];
    const size = voters[group];
    histogram[bin] -= size;
    histogram[(bin - (columnGains[mark] << gridBits)) | 0] += size;
  }
}

/** Takes every voter who costs less than nothing up to the maximum, then the cheapest up to the minimum. */
function takeCheapest(program: ProgramView, binned: Binned, column: Int, lowestBin: Int): void {
  const { minConstituency, maxConstituency } = program;
  const { histogram, zeroBin, shares, lastBins, lastParts } = binned;
  let size: number = 0;
  let share: number = 0;
  for (let bin = lowestBin; ; bin++) {
    const room = (bin < zeroBin ? maxConstituency : minConstituency) - size;
    if (histogram[bin] >= room) {
      const last = Math.max(room, 0);
      shares[column] = share + last * (bin - zeroBin);
      lastBins[column] = bin;
      lastParts[column] = last > 0 ? last / histogram[bin] : 0;
      return;
    }
    size += histogram[bin];
    share += histogram[bin] * (bin - zeroBin);
  }
}

/** @compiled */
export function measureShares(
  program: ProgramView,
  binned: Binned,
  columns: Readonly<Int32Array>,
  lowestBin: Int,
): void {
  for (let at = 0; at < columns.length; at++) {
    fillHistogram(program, binned, columns[at]);
    takeCheapest(program, binned, columns[at], lowestBin);
  }
}

function addConstituency(program: ProgramView, binned: Binned, course: Course, column: Int): void {
  const { columnStarts, columnGroups, columnGains } = program;
  const { bins, gridBits, lastBins, lastParts } = binned;
  const { taken, takenUnmarked, assigned } = course;
  const lastBin = lastBins[column];
  const part = lastParts[column];
  // This offset lines the middle of `taken` up with the last bin.
  const middle = taken.length >> 1;
  const offset = middle - lastBin;
  taken[middle] = part;
  // Differences from one bin to the next, which are later summed from the top.
  takenUnmarked[lastBin] += part;
  if (lastBin > 0) takenUnmarked[lastBin - 1] += 1 - part;
  for (let mark = columnStarts[column] | 0, end = columnStarts[column + 1] | 0; mark < end; mark++) {
    const group = columnGroups[mark];
    const bin = (bins[group] + offset) | 0;
    assigned[group] += taken[(bin - (columnGains[mark] << gridBits)) | 0] - taken[bin];
  }
}

/** Turns each price towards its group's being taken k times by the body. Returns the new direction's norm. @compiled */
export function turnPrices(
  program: ProgramView,
  binned: Binned,
  course: Course,
  body: Readonly<Int32Array>,
): number {
  const { voters, winnersPerVoter } = program;
  const { bins } = binned;
  const { takenUnmarked, assigned, direction, agility, agilities, nextAgility } = course;
  assigned.fill(0);
  takenUnmarked.fill(0);
  for (let at = 0; at < body.length; at++) addConstituency(program, binned, course, body[at]);
  for (let bin = takenUnmarked.length - 2; bin >= 0; bin--) takenUnmarked[bin] += takenUnmarked[bin + 1];
  const k = winnersPerVoter.top / winnersPerVoter.bottom;
  let norm: number = 0;
  for (let group = 0; group < bins.length; group++) {
    const slope = k - assigned[group] - takenUnmarked[bins[group]];
    const last = direction[group];
    // Table look-ups, because branches on these signs cannot be predicted.
    const trend = 1 + Number(slope * last > 0) - Number(slope * last < 0);
    const nimble = nextAgility[3 * agility[group] + trend];
    const heading = slope + MEMORY * last;
    agility[group] = nimble;
    direction[group] = heading;
    norm += voters[group] * heading * heading * agilities[nimble];
  }
  return norm;
}

/** Returns the lowest bin in which a group's unmarked candidates then lie. @compiled */
export function movePrices(program: ProgramView, binned: Binned, course: Course, length: number): Int {
  const { voters } = program;
  const { bins, unmarked, span, zeroBin } = binned;
  const { prices, direction, agility, agilities } = course;
  unmarked.fill(0);
  for (let group = 0; group < bins.length; group++) {
    let price = prices[group] + length * direction[group] * agilities[agility[group]];
    if (price > span) price = span;
    if (price < -2 * span) price = -2 * span;
    prices[group] = price;
    const bin = (zeroBin - price + 0.5) | 0;
    bins[group] = bin;
    unmarked[bin] += voters[group];
  }
  let lowest = span;
  while (lowest < unmarked.length - 1 && unmarked[lowest] === 0) lowest++;
  return lowest;
}

/** The sum of the voters' prices, in grid points. @compiled */
export function sumPrices(unmarked: Readonly<Float64Array>, zeroBin: Int): number {
  let priced: number = 0;
  for (let bin = 0; bin < unmarked.length; bin++) priced += unmarked[bin] * (zeroBin - bin);
  return priced;
}
