import type { BallotBox } from "./ballot-box";

/** A mark's new rank or score. Zero drops the mark. */
export type Rewrite = (candidate: number, value: number) => number;

/** Marks as `value * 256 + id`, so that one comparison orders them by value and then by id. */
interface Marks {
  symbols: Int32Array;
  starts: Uint32Array;
}

function rewriteMarks(box: BallotBox, ranked: boolean, rewrite: Rewrite): Marks {
  const { candidates, values, starts: from } = box;
  const symbols = new Int32Array(candidates.length);
  const starts = new Uint32Array(from.length);
  let end = 0;
  for (let ballot = 0; ballot + 1 < from.length; ballot++) {
    const start = end;
    for (let mark = from[ballot]; mark < from[ballot + 1]; mark++) {
      const value = rewrite(candidates[mark], values[mark]);
      if (value === 0) continue;
      const symbol = (value << 8) | candidates[mark];
      let at = end++;
      for (; at > start && symbols[at - 1] > symbol; at--) symbols[at] = symbols[at - 1];
      symbols[at] = symbol;
    }
    if (ranked) closeRanks(symbols, start, end);
    starts[ballot + 1] = end;
  }
  return { symbols, starts };
}

/** Each rank becomes one more than the number of candidates ahead: 2, 2, 7 becomes 1, 1, 3. */
function closeRanks(symbols: Int32Array, start: number, end: number): void {
  for (let at = start, written = 0, rank = 0; at < end; at++) {
    if (symbols[at] >> 8 !== written) rank = at - start + 1;
    written = symbols[at] >> 8;
    symbols[at] = (rank << 8) | (symbols[at] & 255);
  }
}

/** Three-way radix quicksort. Every ballot in a pending range shares its first `depth` marks. */
function sortBallots({ symbols, starts }: Marks): { order: Int32Array; repeats: Uint8Array } {
  const size = starts.length - 1;
  const order = new Int32Array(size);
  for (let at = 0; at < size; at++) order[at] = at;
  const keys = new Int32Array(size);
  const repeats = new Uint8Array(size);
  const loadKeys = (from: number, to: number, depth: number): void => {
    for (let at = from; at < to; at++) {
      const mark = starts[order[at]] + depth;
      keys[at] = mark < starts[order[at] + 1] ? symbols[mark] : 0;
    }
  };
  const sort = (from: number, to: number, depth: number): void => {
    while (to - from > 1) {
      const pivot = keys[(from + to) >> 1];
      let below = from;
      let above = to;
      for (let at = from; at < above;) {
        const key = keys[at];
        if (key === pivot) {
          at++;
          continue;
        }
        const other = key < pivot ? below++ : --above;
        const ballot = order[at];
        order[at] = order[other];
        keys[at] = keys[other];
        order[other] = ballot;
        keys[other] = key;
        if (key < pivot) at++;
      }
      if (pivot === 0) repeats.fill(1, below + 1, above);
      else if (above - below > 1) {
        loadKeys(below, above, depth + 1);
        sort(below, above, depth + 1);
      }
      // Recursing on the smaller side only keeps the stack shallow on any input.
      if (below - from < to - above) {
        sort(from, below, depth);
        from = above;
      } else {
        sort(above, to, depth);
        to = below;
      }
    }
  };
  loadKeys(0, size, 0);
  sort(0, size, 0);
  return { order, repeats };
}

/** Reads the ballots in their own order and writes each to its place, since scattered reads would each wait on memory. */
function merge(
  { symbols, starts: from }: Marks,
  cast: Float64Array,
  groupOf: Int32Array,
  groups: number,
): BallotBox {
  const weights = new Float64Array(groups);
  const starts = new Uint32Array(groups + 1);
  for (let ballot = 0; ballot < groupOf.length; ballot++) {
    weights[groupOf[ballot]] += cast[ballot];
    starts[groupOf[ballot] + 1] = from[ballot + 1] - from[ballot];
  }
  for (let group = 0; group < groups; group++) starts[group + 1] += starts[group];
  const candidates = new Uint8Array(starts[groups]);
  const values = new Uint16Array(candidates.length);
  copyMarks({ symbols, starts: from }, groupOf, { weights, starts, candidates, values });
  return { weights, starts, candidates, values };
}

function copyMarks({ symbols, starts: from }: Marks, groupOf: Int32Array, box: BallotBox): void {
  const { starts, candidates, values } = box;
  for (let ballot = 0; ballot < groupOf.length; ballot++) {
    let at = starts[groupOf[ballot]] | 0;
    for (let mark = from[ballot] | 0, end = from[ballot + 1] | 0; mark < end; mark++) {
      candidates[at] = symbols[mark] & 255;
      values[at++] = symbols[mark] >> 8;
    }
  }
}

/**
 * Rewrites every mark, then sorts the ballots by content and merges like ones. The result is the same whatever
 * the order of the ballots, and a group with no marks, if there is one, comes first.
 */
export function groupBallots(box: BallotBox, ranked: boolean, rewrite: Rewrite): BallotBox {
  const marks = rewriteMarks(box, ranked, rewrite);
  const { order, repeats } = sortBallots(marks);
  const groupOf = new Int32Array(order.length);
  let groups = 0;
  for (let at = 0; at < order.length; at++) {
    groups += 1 - repeats[at];
    groupOf[order[at]] = groups - 1;
  }
  return merge(marks, box.weights, groupOf, groups);
}

/** Grouped ballots as if only `kept` had stood. */
export function keepOnly(box: BallotBox, ranked: boolean, kept: readonly number[]): BallotBox {
  const stays = new Uint8Array(256);
  for (const id of kept) stays[id] = 1;
  return groupBallots(box, ranked, (candidate, value) => stays[candidate] * value);
}
