import type { Region } from "../engine";
import type { Body, Program } from "../program";
import type { Point } from "./point";

/** From `least` to `most` seats go to these open columns. */
interface HeadCount {
  columns: readonly number[];
  least: number;
  most: number;
}

/**
 * The relaxation's limits on how many sit from a set: each quota, then the number of seats, then the seat that must go
 * outside an avoided body. Each has a premium, which its candidates pay for each voter of an even constituency.
 */
export class HeadCounts {
  /** By column: how many limits hold it, and the sum of their premiums. */
  readonly memberships: Float64Array;
  readonly charges: Float64Array;
  private readonly limits: HeadCount[];

  constructor(program: Program, { seated, open }: Region, avoided?: Body) {
    const need = program.seats - seated.length;
    const quotas = (program.allowed?.limits ?? []).map(({ inside, least, most }) => {
      const held = seated.filter((column) => inside[column]).length;
      return { columns: open.filter((column) => inside[column]), least: least - held, most: most - held };
    });
    const outsiders = avoided ? open.filter((column) => !avoided.includes(column)) : [];
    this.limits = [
      ...quotas,
      { columns: open, least: need, most: need },
      { columns: outsiders, least: 1, most: Infinity },
    ];
    this.memberships = new Float64Array(program.ids.length);
    this.charges = new Float64Array(program.ids.length);
    for (const { columns } of this.limits) for (const column of columns) this.memberships[column]++;
  }

  charge({ premiums }: Point): void {
    const charges = this.charges.fill(0);
    this.limits.forEach(({ columns }, at) => {
      for (const column of columns) charges[column] += premiums[at];
    });
  }

  /** A limit's premium after one step: it rises while too many sit, and falls while too few do. */
  nextPremium(at: number, premium: number, seats: Float64Array, scale: number): number {
    const { columns, least, most } = this.limits[at];
    if (columns.length === 0) return 0;
    let taken = 0;
    for (const column of columns) taken += seats[column];
    const step = scale / columns.length;
    return Math.max(0, premium + step * (taken - most)) + Math.min(0, premium + step * (taken - least));
  }
}
