// Like ballots and their weights. A mark is one number, `value * 256 + id`, so that marks sort by value and then id.

export const markOf = (id: number, value: number): number => value * 256 + id;
export const idIn = (mark: number): number => mark & 255;
export const valueIn = (mark: number): number => mark >> 8;

export interface Groups {
  weights: Float64Array;
  /** Group j's marks lie from `starts[j]` up to `starts[j + 1]`. */
  starts: Int32Array;
  marks: Int32Array;
}

export function marksAt({ starts, marks }: Groups, group: number): number[] {
  const own: number[] = [];
  for (let at = starts[group]; at < starts[group + 1]; at++) own.push(marks[at]);
  return own;
}

export const weightOf = ({ weights }: Groups): number => weights.reduce((total, weight) => total + weight, 0);

function withRoom<List extends Int32Array | Float64Array>(list: List, length: number): List {
  if (length <= list.length) return list;
  const longer = new (list.constructor as new (length: number) => List)(2 * length);
  longer.set(list);
  return longer;
}

/** A short zip can unpack to any number of like ballots, so past this many they are merged as they come. */
const MOST_UNMERGED = 2 ** 20;

/** Takes ballots one at a time, and then groups them. */
export class Grouper {
  private weights: Float64Array = new Float64Array(8);
  private starts: Int32Array = new Int32Array(8);
  private marks: Int32Array = new Int32Array(16);
  private count = 0;

  constructor(
    private readonly ranked: boolean,
    private mergeAt = MOST_UNMERGED,
  ) {}

  /** Sorts `given`. A rank becomes one more than the number of candidates ahead. */
  add(given: number[], weight: number): void {
    if (given.some((mark, at) => at > 0 && given[at - 1] > mark)) given.sort((a, b) => a - b);
    const start = this.starts[this.count];
    const marks = (this.marks = withRoom(this.marks, start + given.length));
    for (let at = 0, rank = 0; at < given.length; at++) {
      if (at === 0 || valueIn(given[at]) !== valueIn(given[at - 1])) rank = at + 1;
      marks[start + at] = this.ranked ? markOf(idIn(given[at]), rank) : given[at];
    }
    (this.weights = withRoom(this.weights, this.count + 1))[this.count++] = weight;
    (this.starts = withRoom(this.starts, this.count + 1))[this.count] = start + given.length;
    if (this.count < this.mergeAt) return;
    ({ weights: this.weights, starts: this.starts, marks: this.marks } = this.finish());
    this.count = this.weights.length;
    this.mergeAt = Math.max(this.mergeAt, 2 * this.count);
  }

  finish(): Groups {
    const { count } = this;
    const weights = new Float64Array(count);
    const starts = new Int32Array(count + 1);
    const marks = new Int32Array(this.starts[count]);
    let made = 0;
    const everyBallot = Array.from({ length: count }, (_, ballot) => ballot);
    this.inOrder(everyBallot, 0, (alike) => {
      let end = starts[made];
      for (let at = this.starts[alike[0]]; at < this.starts[alike[0] + 1]; at++)
        marks[end++] = this.marks[at];
      for (const ballot of alike) weights[made] += this.weights[ballot];
      starts[++made] = end;
    });
    return {
      weights: weights.subarray(0, made),
      starts: starts.subarray(0, made + 1),
      marks: marks.subarray(0, starts[made]),
    };
  }

  /** Gives each set of equal ballots in turn. These all share their first `depth` marks. */
  private inOrder(ballots: number[], depth: number, take: (alike: number[]) => void): void {
    if (ballots.length === 1) return take(ballots);
    const { starts, marks } = this;
    const ended: number[] = [];
    const byMark = new Map<number, number[]>();
    for (const ballot of ballots) {
      const at = starts[ballot] + depth;
      const fellows = at < starts[ballot + 1] ? byMark.get(marks[at]) : ended;
      if (fellows) fellows.push(ballot);
      else byMark.set(marks[at], [ballot]);
    }
    if (ended.length > 0) take(ended);
    for (const mark of [...byMark.keys()].sort((a, b) => a - b))
      this.inOrder(byMark.get(mark) as number[], depth + 1, take);
  }
}

/** Groups the ballots again with new marks. One for which `rewrite` gives no list is left out. */
export function regroup(
  groups: Groups,
  ranked: boolean,
  rewrite: (marks: number[], weight: number) => number[] | undefined,
): Groups {
  const grouper = new Grouper(ranked);
  groups.weights.forEach((weight, group) => {
    const marks = rewrite(marksAt(groups, group), weight);
    if (marks) grouper.add(marks, weight);
  });
  return grouper.finish();
}

/** The ballots as if only `field` had stood. */
export function among(groups: Groups, field: readonly number[], ranked: boolean): Groups {
  const kept = new Set(field);
  return regroup(groups, ranked, (marks) => marks.filter((mark) => kept.has(idIn(mark))));
}

/** The steps that it takes to put one ballot, or one of its marks, in a group or a table. */
export const STEPS_TO_GROUP = 500;

export const stepsToGroup = ({ weights, marks }: Groups): number =>
  STEPS_TO_GROUP * (weights.length + marks.length);
