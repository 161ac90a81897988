/** A split as one branch sees it: the candidate's part of a seat moves by `shift`, from a node with this bound. */
export interface Branch {
  column: number;
  shift: number;
  bound: number;
}

/** The mean rise of the bound for each whole seat moved in one direction. */
class Rises {
  private readonly sums: Float64Array;
  private readonly counts: Float64Array;
  private sum = 0;
  private count = 0;

  constructor(columns: number) {
    this.sums = new Float64Array(columns);
    this.counts = new Float64Array(columns);
  }

  note(column: number, rise: number): void {
    this.sums[column] += rise;
    this.counts[column]++;
    this.sum += rise;
    this.count++;
  }

  /** The mean of all columns counts as half an observation, so that a single one does not rule a column out. */
  expected(column: number): number {
    const usual = this.sum > 0 ? this.sum / this.count : 1;
    return (this.sums[column] + usual / 2) / (this.counts[column] + 0.5);
  }
}

/** A candidate is never taken to be quite decided, so that a whole solution can be split too. */
const LEAST_SHIFT = 1e-3;
/** Smaller shifts say more about the relaxation's errors than about the candidate. */
const TELLING_SHIFT = 0.05;

/** Chooses whom to branch on, by what earlier branches on each candidate added to the bound. */
export class Branching {
  private readonly seating: Rises;
  private readonly dropping: Rises;

  constructor(columns: number) {
    this.seating = new Rises(columns);
    this.dropping = new Rises(columns);
  }

  note({ column, shift, bound }: Branch, reached: number): void {
    const rise = Math.max(0, reached - bound) / Math.abs(shift);
    if (Math.abs(shift) < TELLING_SHIFT || !Number.isFinite(rise)) return;
    (shift > 0 ? this.seating : this.dropping).note(column, rise);
  }

  pivot(open: readonly number[], parts: Float64Array): number {
    const promise = (column: number): number =>
      (LEAST_SHIFT + parts[column]) *
      this.dropping.expected(column) *
      (LEAST_SHIFT + 1 - parts[column]) *
      this.seating.expected(column);
    return open.reduce((a, b) => (promise(b) > promise(a) ? b : a));
  }
}
