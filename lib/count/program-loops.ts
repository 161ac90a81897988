import type { Int } from "@/lib/common/loops";

interface Rows {
  readonly rowStarts: Readonly<Uint32Array>;
  readonly rowColumns: Readonly<Uint8Array>;
  readonly rowGains: Readonly<Uint16Array>;
}

export interface OpenRows {
  readonly rowStarts: Uint32Array;
  readonly rowColumns: Uint8Array;
  readonly rowGains: Uint16Array;
}

interface Ratio {
  readonly top: number;
  readonly bottom: number;
}

/** What the loops may read of a `Program`. */
export interface ProgramView extends Rows {
  readonly voters: Readonly<Float64Array>;
  readonly columnStarts: Readonly<Uint32Array>;
  readonly columnGroups: Readonly<Int32Array>;
  readonly columnGains: Readonly<Uint16Array>;
  readonly winnersPerVoter: Ratio;
  readonly minConstituency: number;
  readonly maxConstituency: number;
}

/** The part of a group that gets its ⌈k⌉-th winner: all of it when k is whole. */
export function lastShare(program: ProgramView, voters: number): number {
  const { top, bottom } = program.winnersPerVoter;
  return bottom === 1 ? voters : (voters / bottom) * (top % bottom);
}

/** @compiled */
export function sumOf(numbers: Readonly<Float64Array>): number {
  let sum: number = 0;
  for (let at = 0; at < numbers.length; at++) sum += numbers[at];
  return sum;
}

/** @compiled */
export function sumOfCosts(voters: Readonly<Float64Array>, costs: Readonly<Uint16Array>): number {
  let sum: number = 0;
  for (let group = 0; group < costs.length; group++) sum += voters[group] * costs[group];
  return sum;
}

/** At least 1. @compiled */
export function highestCost(costs: Readonly<Uint16Array>): Int {
  let highest = 1;
  for (let group = 0; group < costs.length; group++) if (costs[group] > highest) highest = costs[group];
  return highest;
}

interface Columns {
  readonly columnStarts: Uint32Array;
  readonly columnGroups: Int32Array;
  readonly columnGains: Uint16Array;
}

/** Returns the highest gain, or 1 if there is none. `next` is room for one number a column. @compiled */
export function fillColumns(rows: Rows, columns: Columns, next: Uint32Array): Int {
  const { rowStarts, rowColumns, rowGains } = rows;
  const { columnStarts, columnGroups, columnGains } = columns;
  for (let mark = 0; mark < columnGroups.length; mark++) columnStarts[rowColumns[mark] + 1] += 1;
  for (let column = 0; column < next.length; column++) {
    next[column] = columnStarts[column];
    columnStarts[column + 1] += columnStarts[column];
  }
  let maxGain = 1;
  for (let group = 0; group + 1 < rowStarts.length; group++) {
    for (let mark = rowStarts[group] | 0, end = rowStarts[group + 1] | 0; mark < end; mark++) {
      const at = next[rowColumns[mark]] | 0;
      next[rowColumns[mark]] = at + 1;
      columnGroups[at] = group;
      columnGains[at] = rowGains[mark];
      if (rowGains[mark] > maxGain) maxGain = rowGains[mark];
    }
  }
  return maxGain;
}
