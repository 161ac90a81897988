import type { Region } from "../engine";
import type { Program } from "../program";
import type { Duals } from "./bound";
import { Cutter, type Cut } from "./cuts";
import { Constituencies } from "./flow";
import { Constraint, DualSimplex, sumAtLeast } from "./simplex";

// These set the speed alone: any values give the same result.
/** A cut must be broken by this part of a constituency. */
const LEAST_BREACH = 1e-6;
/** Solves after which a cut that has not been tight is forgotten. */
const MOST_IDLE = 12;
/** Slightly different costs for the seats keep the simplex method from stalling among equal solutions. */
const NUDGE = 1e-8;
const FINEST_PART = 2 ** 24;

/**
 * The count with parts of seats allowed. Its variables are each candidate's part of a seat, and each block's leftover
 * voters in constituencies. It holds only the cuts that have lately mattered, and those are true in every region.
 */
export class Relaxation {
  /** By column, as of the latest solve. */
  readonly parts: Float64Array;
  private readonly leftovers: Float64Array;
  private readonly simplex: DualSimplex;
  private readonly cutter: Cutter;
  private constituencies?: Constituencies;
  private readonly cuts = new Map<Constraint, Cut>();
  private readonly ceilings: Constraint[];
  private readonly quotas?: { least: Constraint; most: Constraint }[];
  private readonly unit: number;

  constructor(private readonly program: Program) {
    const columns = [...program.ids.keys()];
    const costs = new Float64Array(2 * columns.length).fill(1);
    for (const column of columns) costs[column] = NUDGE * (1 + ((column * 157) % 257) / 257);
    const simplex = (this.simplex = new DualSimplex(costs));
    const between = (
      inside: number[],
      least: number,
      most: number,
    ): { least: Constraint; most: Constraint } => ({
      least: simplex.add(sumAtLeast(inside, 1, least)),
      most: simplex.add(sumAtLeast(inside, -1, -most)),
    });
    between(columns, program.seats, program.seats);
    this.quotas = program.allowed?.limits.map(({ inside, least, most }) =>
      between(
        columns.filter((column) => inside[column]),
        least,
        most,
      ),
    );
    this.ceilings = columns.map((column) => simplex.add(sumAtLeast([column], -1, -1)));
    this.parts = simplex.point.subarray(0, columns.length);
    this.leftovers = simplex.point.subarray(columns.length);
    this.cutter = new Cutter(program);
    this.unit = program.electorate / program.seats;
  }

  /** Roughly the memory accesses so far. */
  get work(): number {
    return this.simplex.work + this.cutter.work + (this.constituencies?.work ?? 0);
  }

  /** In voters. An estimate, which rules nothing out. */
  get value(): number {
    return this.cutter.blank + this.unit * this.leftovers.reduce((sum, left) => sum + left, 0);
  }

  get duals(): Duals {
    const { simplex } = this;
    const cuts: Duals["cuts"] = [];
    for (const [constraint, cut] of this.cuts)
      if (constraint.place >= 0) cuts.push({ cut, weight: simplex.dual(constraint) });
    const premiums = this.quotas?.map(
      ({ least, most }) => this.unit * (simplex.dual(most) - simplex.dual(least)),
    );
    return { cuts, premiums };
  }

  /** Whether the size of a constituency is holding the value up. */
  get crowded(): boolean {
    return this.duals.cuts.some(({ cut }) => cut.blocks.length > 1 && cut.capped.length > 0);
  }

  /** False if the simplex method gave up. */
  solve({ seated, open }: Region): boolean {
    const { simplex } = this;
    const standing = new Uint8Array(this.parts.length);
    for (const column of open) standing[column] = 1;
    for (const column of seated) standing[column] = 2;
    standing.forEach((state, column) => {
      simplex.setLeast(simplex.floors[column], state === 2 ? 1 : 0);
      simplex.setLeast(this.ceilings[column], state === 0 ? 0 : -1);
    });
    const solved = simplex.solve();
    const stale = new Set([...this.cuts.keys()].filter(({ idle }) => idle > MOST_IDLE));
    for (const constraint of stale) this.cuts.delete(constraint);
    simplex.remove(stale);
    return solved;
  }

  /** Adds cuts for voters who approve too few members. False if the solution breaks none. */
  cutUncovered(): boolean {
    return this.add(
      this.cutter.uncovered(this.parts, (block) => this.unit * (this.leftovers[block] + LEAST_BREACH)),
    );
  }

  /** Adds cuts for voters whose members are full. False if the solution breaks none. */
  cutCrowded(): boolean {
    const fineness = 2 ** (31 - Math.clz32(Math.min(FINEST_PART, this.program.headroom)));
    const parts = this.parts.map((part) => Math.round(Math.max(0, Math.min(1, part)) * fineness) / fineness);
    this.constituencies ??= new Constituencies(this.program);
    return this.add(this.cutter.crowded(this.constituencies.leftover(parts)));
  }

  private add(cuts: Cut[]): boolean {
    const before = this.cuts.size;
    for (const cut of cuts) {
      const variables = cut.blocks.map((block) => this.parts.length + block);
      const weights = variables.map(() => 1);
      cut.reach.forEach((reach, column) => {
        if (reach === 0) return;
        variables.push(column);
        weights.push(reach / this.unit);
      });
      const constraint = new Constraint(
        Int32Array.from(variables),
        Float64Array.from(weights),
        cut.voters / this.unit,
      );
      if (constraint.shortfall(this.simplex.point) > LEAST_BREACH)
        this.cuts.set(this.simplex.add(constraint), cut);
    }
    return this.cuts.size > before;
  }
}
