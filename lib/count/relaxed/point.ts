import type { Program } from "../program";

/** Values for the variables of the linear relaxation and of its dual. */
export class Point {
  /** By column: the part of a seat that it holds. */
  readonly seated: Float64Array;
  /** By column: its voters beyond the least constituency. */
  readonly surpluses: Float64Array;
  /** By column: the tolls for being full, and for having a surplus. */
  readonly fullTolls: Float64Array;
  readonly surplusTolls: Float64Array;
  /** By group, relative to its worst cost, and never positive. */
  readonly prices: Float64Array;
  /** By mark: the part of the group that the candidate takes, and what the group would pay for more of them. */
  readonly parts: Float32Array;
  readonly rents: Float32Array;
  /** For each of the head counts, of which the quotas come first. */
  readonly premiums: Float64Array;
  surplusPrice = 0;

  constructor(private readonly program: Program) {
    const columns = program.ids.length;
    this.seated = new Float64Array(columns);
    this.surpluses = new Float64Array(columns);
    this.fullTolls = new Float64Array(columns);
    this.surplusTolls = new Float64Array(columns);
    this.prices = new Float64Array(program.voters.length);
    this.premiums = new Float64Array((program.allowed?.limits.length ?? 0) + 2);
    this.parts = new Float32Array(program.columnGroups.length);
    this.rents = new Float32Array(program.columnGroups.length);
  }

  copyAllButMarks(from: Point): void {
    this.seated.set(from.seated);
    this.surpluses.set(from.surpluses);
    this.fullTolls.set(from.fullTolls);
    this.surplusTolls.set(from.surplusTolls);
    this.prices.set(from.prices);
    this.premiums.set(from.premiums);
    this.surplusPrice = from.surplusPrice;
  }

  clone(): Point {
    const copy = new Point(this.program);
    copy.copyAllButMarks(this);
    copy.parts.set(this.parts);
    copy.rents.set(this.rents);
    return copy;
  }
}

/** The point's tolls for these columns: a warm start for an exact assignment. */
export function wholeTolls({ maxGain }: Program, point: Point, columns: readonly number[]): Int32Array {
  return Int32Array.from(columns, (column) => {
    const toll = point.fullTolls[column] + point.surplusTolls[column] - point.surplusPrice;
    return Math.max(-maxGain, Math.min(maxGain, Math.round(toll)));
  });
}
