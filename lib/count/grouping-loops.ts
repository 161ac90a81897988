import type { Int } from "@/lib/common/loops";

/** What the loops may read of a `BallotBox`. */
export interface BoxView {
  readonly weights: Readonly<Float64Array>;
  readonly starts: Readonly<Uint32Array>;
  readonly candidates: Readonly<Uint8Array>;
  readonly values: Readonly<Uint16Array>;
}

export interface OpenBox {
  readonly weights: Float64Array;
  readonly starts: Uint32Array;
  readonly candidates: Uint8Array;
  readonly values: Uint16Array;
}

/** Marks as `value * 256 + id`, so that one comparison orders them by value and then by id. */
interface Spelling {
  readonly symbols: Int32Array;
  readonly from: Uint32Array;
}

/** Each has an entry for each ballot. */
interface Sorting {
  readonly order: Int32Array;
  readonly keys: Int32Array;
  /** 1 where a ballot is like the one before it in `order`. */
  readonly repeats: Uint8Array;
}

/** Copies the ends of the first ballots in `starts`, as they lie after `marks` others. Returns how many are blank. @compiled */
export function copyEnds(starts: Readonly<Uint32Array>, marks: Int, ends: Uint32Array): Int {
  let blank = 0;
  for (let ballot = 0; ballot < ends.length; ballot++) {
    ends[ballot] = marks + starts[ballot + 1];
    if (starts[ballot] === starts[ballot + 1]) blank++;
  }
  return blank;
}

/** The first mark whose candidate or value is above these, or -1. @compiled */
export function firstMarkAbove(box: BoxView, lastCandidate: Int, highestValue: Int): Int {
  const { starts, candidates, values } = box;
  for (let mark = starts[0] | 0, end = starts[starts.length - 1] | 0; mark < end; mark++)
    if (candidates[mark] > lastCandidate || values[mark] > highestValue) return mark;
  return -1;
}

/** Each rank becomes one more than the number of candidates ahead: 2, 2, 7 becomes 1, 1, 3. */
function closeRanks(symbols: Int32Array, start: Int, end: Int): void {
  for (let at = start, written = 0, rank = 0; at < end; at++) {
    if (symbols[at] >> 8 !== written) rank = at - start + 1;
    written = symbols[at] >> 8;
    symbols[at] = (rank << 8) | (symbols[at] & 255);
  }
}

/** Puts each ballot's marks in order, and drops those of value 0. @compiled */
export function spellBallots(box: BoxView, ranked: boolean, spelling: Spelling): void {
  const { candidates, values, starts } = box;
  const { symbols, from } = spelling;
  let end = 0;
  for (let ballot = 0; ballot + 1 < starts.length; ballot++) {
    const start = end;
    for (let mark = starts[ballot] | 0, last = starts[ballot + 1] | 0; mark < last; mark++) {
      if (values[mark] === 0) continue;
      const symbol = (values[mark] << 8) | candidates[mark];
      let at = end++;
      for (; at > start && symbols[at - 1] > symbol; at--) symbols[at] = symbols[at - 1];
      symbols[at] = symbol;
    }
    if (ranked) closeRanks(symbols, start, end);
    from[ballot + 1] = end;
  }
}

function loadKeys(spelling: Spelling, sorting: Sorting, start: Int, end: Int, depth: Int): void {
  const { symbols, from } = spelling;
  const { order, keys } = sorting;
  for (let at = start; at < end; at++) {
    const mark = from[order[at]] + depth;
    keys[at] = mark < from[order[at] + 1] ? symbols[mark] : 0;
  }
}

/** Three-way radix quicksort. Every ballot in the range shares its first `depth` marks. */
function sortRange(spelling: Spelling, sorting: Sorting, start: Int, end: Int, depth: Int): void {
  const { order, keys, repeats } = sorting;
  while (end - start > 1) {
    const pivot = keys[(start + end) >> 1];
    let below = start;
    let above = end;
    for (let at = start; at < above;) {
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
    if (pivot === 0) for (let at = below + 1; at < above; at++) repeats[at] = 1;
    else if (above - below > 1) {
      loadKeys(spelling, sorting, below, above, depth + 1);
      sortRange(spelling, sorting, below, above, depth + 1);
    }
    // Recursing on the smaller side only keeps the stack shallow on any input.
    if (below - start < end - above) {
      sortRange(spelling, sorting, start, below, depth);
      start = above;
    } else {
      sortRange(spelling, sorting, above, end, depth);
      end = below;
    }
  }
}

/** Returns the number of groups, and leaves each ballot's group in `keys`. @compiled */
export function numberGroups(spelling: Spelling, sorting: Sorting): Int {
  const { order, keys, repeats } = sorting;
  for (let at = 0; at < order.length; at++) order[at] = at;
  loadKeys(spelling, sorting, 0, order.length, 0);
  sortRange(spelling, sorting, 0, order.length, 0);
  let groups = 0;
  for (let at = 0; at < order.length; at++) {
    groups += 1 - repeats[at];
    keys[order[at]] = groups - 1;
  }
  return groups;
}

/** @compiled */
export function weighGroups(
  cast: Readonly<Float64Array>,
  from: Readonly<Uint32Array>,
  groupOf: Readonly<Int32Array>,
  weights: Float64Array,
  starts: Uint32Array,
): void {
  for (let ballot = 0; ballot < groupOf.length; ballot++) {
    weights[groupOf[ballot]] += cast[ballot];
    starts[groupOf[ballot] + 1] = from[ballot + 1] - from[ballot];
  }
  for (let group = 0; group < weights.length; group++) starts[group + 1] += starts[group];
}

/** Reads the ballots in their own order and writes each to its place, since scattered reads would each wait on memory. @compiled */
export function copyMarks(spelling: Spelling, groupOf: Readonly<Int32Array>, grouped: OpenBox): void {
  const { symbols, from } = spelling;
  const { starts, candidates, values } = grouped;
  for (let ballot = 0; ballot < groupOf.length; ballot++) {
    let at = starts[groupOf[ballot]] | 0;
    for (let mark = from[ballot] | 0, end = from[ballot + 1] | 0; mark < end; mark++) {
      candidates[at] = symbols[mark] & 255;
      values[at++] = symbols[mark] >> 8;
    }
  }
}
