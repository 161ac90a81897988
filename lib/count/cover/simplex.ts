// Floating point, and so only ever advice: a wrong answer here makes a count slower, never different.

/** Σ weights × variables ≥ least. */
export class Constraint {
  /** Its place in the basis, or -1. */
  place = -1;
  /** Solves since it was last in the basis. */
  idle = 0;
  readonly length: number;

  constructor(
    readonly variables: Int32Array,
    readonly weights: Float64Array,
    public least: number,
  ) {
    this.length = Math.sqrt(weights.reduce((sum, weight) => sum + weight * weight, 0)) || 1;
  }

  shortfall(point: Float64Array): number {
    const { variables, weights } = this;
    let short = this.least;
    for (let at = 0; at < variables.length; at++) short -= weights[at] * point[variables[at]];
    return short;
  }
}

export const sumAtLeast = (variables: readonly number[], sign: number, least: number): Constraint =>
  new Constraint(Int32Array.from(variables), new Float64Array(variables.length).fill(sign), least);

const FEASIBLE = 1e-8;
const SMALLEST_PIVOT = 1e-7;
const NEGLIGIBLE = 1e-12;
/** Rounding errors build up in the inverse. It is started again when they show this much. */
const MOST_DRIFT = 1e-7;
/** Pivots in one solve, for each variable. It ends a cycle. */
const MOST_PIVOTS = 20;

/**
 * The dual simplex method for few variables and many constraints. A basis is one tight constraint for each variable.
 * It stays a good start when constraints are added or their right-hand sides move, which is all that a tree does.
 */
export class DualSimplex {
  /** Roughly the memory accesses so far. */
  work = 0;
  /** Each variable's lower bound, at first 0. */
  readonly floors: Constraint[];
  readonly point: Float64Array;
  private constraints: Constraint[];
  private basis: Constraint[] = [];
  private readonly duals: Float64Array;
  /** By variable and then place: how the point moves when that place's constraint is eased off by 1. */
  private readonly inverse: Float64Array;
  private readonly rates: Float64Array;
  private readonly moving: Int32Array;
  /** For a variable that is at one of its own bounds, the place of that bound. Otherwise -1. */
  private readonly pinned: Int32Array;

  /** Minimises Σ costs × variables. No cost may be negative. */
  constructor(private readonly costs: Float64Array) {
    const size = costs.length;
    this.floors = Array.from(costs, (_, variable) => sumAtLeast([variable], 1, 0));
    this.constraints = [...this.floors];
    this.point = new Float64Array(size);
    this.duals = new Float64Array(size);
    this.inverse = new Float64Array(size * size);
    this.rates = new Float64Array(size);
    this.moving = new Int32Array(size);
    this.pinned = new Int32Array(size);
    this.restart();
  }

  add(constraint: Constraint): Constraint {
    this.constraints.push(constraint);
    return constraint;
  }

  /** None of them may be in the basis. */
  remove(unwanted: ReadonlySet<Constraint>): void {
    this.constraints = this.constraints.filter((constraint) => !unwanted.has(constraint));
  }

  setLeast(constraint: Constraint, least: number): void {
    const { point, inverse } = this;
    const change = least - constraint.least;
    constraint.least = least;
    if (change === 0 || constraint.place < 0) return;
    for (let variable = 0; variable < point.length; variable++)
      point[variable] += change * inverse[variable * point.length + constraint.place];
  }

  dual({ place }: Constraint): number {
    return place < 0 ? 0 : this.duals[place];
  }

  /** False if it gave up short of the optimum. */
  solve(): boolean {
    if (!this.basis.every((tight) => Math.abs(tight.shortfall(this.point)) < MOST_DRIFT)) this.restart();
    for (let pivots = 0; pivots < MOST_PIVOTS * this.point.length; pivots++) {
      const entering = this.mostBroken();
      if (!entering) {
        for (const constraint of this.constraints)
          constraint.idle = constraint.place < 0 ? constraint.idle + 1 : 0;
        return true;
      }
      if (!this.pivot(entering)) break;
    }
    this.restart();
    return false;
  }

  private restart(): void {
    for (const tight of this.basis) tight.place = -1;
    this.basis = [...this.floors];
    this.duals.set(this.costs);
    this.inverse.fill(0);
    this.floors.forEach((floor, variable) => {
      floor.place = this.pinned[variable] = variable;
      this.point[variable] = floor.least;
      this.inverse[variable * this.point.length + variable] = 1;
    });
  }

  private mostBroken(): Constraint | undefined {
    let worst: Constraint | undefined;
    let furthest = FEASIBLE;
    for (const constraint of this.constraints) {
      if (constraint.place >= 0) continue;
      const distance = constraint.shortfall(this.point) / constraint.length;
      this.work += constraint.variables.length + 4;
      if (distance <= furthest) continue;
      worst = constraint;
      furthest = distance;
    }
    return worst;
  }

  /** Writes the constraint in terms of the basis, and returns how many places that involves. */
  private express({ variables, weights }: Constraint): number {
    const { rates, inverse, moving, pinned } = this;
    const size = rates.length;
    rates.fill(0);
    for (let at = 0; at < variables.length; at++) {
      const row = variables[at] * size;
      const weight = weights[at];
      const only = pinned[variables[at]];
      if (only >= 0) rates[only] += weight * inverse[row + only];
      else for (let place = 0; place < size; place++) rates[place] += weight * inverse[row + place];
      this.work += only >= 0 ? 1 : size;
    }
    this.work += 4 * size;
    let count = 0;
    for (let place = 0; place < size; place++)
      if (Math.abs(rates[place]) > NEGLIGIBLE) moving[count++] = place;
    return count;
  }

  /** Harris's ratio test: of the duals that reach zero at about the same time, the one with the largest pivot. */
  private leavingPlace(count: number): number {
    const { rates, duals, moving } = this;
    let longest = Infinity;
    for (let at = 0; at < count; at++) {
      const rate = rates[moving[at]];
      if (rate > SMALLEST_PIVOT) longest = Math.min(longest, (duals[moving[at]] + NEGLIGIBLE) / rate);
    }
    let leaving = -1;
    let largest = SMALLEST_PIVOT;
    for (let at = 0; at < count; at++) {
      const place = moving[at];
      if (rates[place] <= largest || duals[place] / rates[place] > longest) continue;
      leaving = place;
      largest = rates[place];
    }
    return leaving;
  }

  private pivot(entering: Constraint): boolean {
    const { rates, duals, moving, inverse, point } = this;
    const count = this.express(entering);
    const leaving = this.leavingPlace(count);
    if (leaving < 0) return false;
    const step = duals[leaving] / rates[leaving];
    for (let at = 0; at < count; at++)
      duals[moving[at]] = Math.max(0, duals[moving[at]] - step * rates[moving[at]]);
    duals[leaving] = step;
    const shortfall = entering.shortfall(point);
    for (let variable = 0, row = 0; variable < point.length; variable++, row += point.length) {
      if (Math.abs(inverse[row + leaving]) < NEGLIGIBLE) {
        inverse[row + leaving] = 0;
        continue;
      }
      const pace = inverse[row + leaving] / rates[leaving];
      for (let at = 0; at < count; at++) inverse[row + moving[at]] -= pace * rates[moving[at]];
      inverse[row + leaving] = pace;
      point[variable] += shortfall * pace;
      this.work += count;
    }
    const left = this.basis[leaving];
    if (left.variables.length === 1) this.pinned[left.variables[0]] = -1;
    if (entering.variables.length === 1) this.pinned[entering.variables[0]] = leaving;
    left.place = -1;
    this.basis[leaving] = entering;
    entering.place = leaving;
    return true;
  }
}
