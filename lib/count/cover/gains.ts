/** What a branch did to one candidate's part of a seat, and the relaxation's value before it. */
export interface Branch {
  column: number;
  /** Positive if the candidate was seated. */
  change: number;
  value: number;
}

/** How much seating or dropping each candidate has raised the relaxation's value, for each part of a seat moved. */
export class BranchGains {
  /** Two entries a column, dropped and then seated, and last the same for all columns together. */
  private readonly sums: Float64Array;
  private readonly counts: Float64Array;

  constructor(private readonly columns: number) {
    this.sums = new Float64Array(2 * columns + 2);
    this.counts = new Float64Array(2 * columns + 2);
  }

  note({ column, change, value }: Branch, reached: number): void {
    for (const entry of [column, this.columns]) {
      this.sums[2 * entry + Number(change > 0)] += Math.max(0, reached - value) / Math.abs(change);
      this.counts[2 * entry + Number(change > 0)]++;
    }
  }

  /** High if both branches on a candidate who holds this part of a seat should gain. */
  promise(column: number, part: number): number {
    return part * this.mean(column, 0) * (1 - part) * this.mean(column, 1);
  }

  /** The mean for all columns counts as one more trial of each. */
  private mean(column: number, side: number): number {
    const { sums, counts, columns } = this;
    const usual = (sums[2 * columns + side] + 1) / (counts[2 * columns + side] + 1);
    return (sums[2 * column + side] + usual) / (counts[2 * column + side] + 1);
  }
}
