// What voters choose at given tolls. Each `best` is room for ⌈k⌉ values.
import type { Int } from "@/lib/common/loops";
import { lastShare, type ProgramView } from "../program-loops";

/** What the loops may read of a `BodyTable`. */
interface TableView {
  readonly rows: Int;
  readonly gains: Readonly<Uint16Array>;
  readonly voters: Readonly<Float64Array>;
  readonly rowOf: Readonly<Int32Array>;
}

interface Contenders {
  readonly among: Readonly<Int32Array>;
  readonly best: Int32Array;
}

const NO_VALUE = -(1 << 29);

/** Fills `best`, falling, with the highest gains less tolls that one row gives to the members in `among`. */
export function bestValues(
  gains: Readonly<Uint16Array>,
  rowStart: Int,
  tolls: Readonly<Int32Array>,
  among: Readonly<Int32Array>,
  best: Int32Array,
): void {
  const last = best.length - 1;
  if (last === 0) {
    let most = NO_VALUE;
    for (let index = 0; index < among.length; index++) {
      const rise = gains[rowStart + among[index]] - tolls[among[index]] - most;
      most += rise & ~(rise >> 31);
    }
    best[0] = most;
    return;
  }
  for (let place = 0; place <= last; place++) best[place] = NO_VALUE;
  for (let index = 0; index < among.length; index++) {
    const value = gains[rowStart + among[index]] - tolls[among[index]];
    if (value <= best[last]) continue;
    let place = last;
    for (; place > 0 && best[place - 1] < value; place--) best[place] = best[place - 1];
    best[place] = value;
  }
}

/** The sets of members among whom voters are indifferent. Set s has `listed` from `from[s]` up to `from[s + 1]`. */
interface TiedSets {
  /** Open addressing. A slot holds a set's number plus one. */
  readonly slots: Int32Array;
  readonly from: Int32Array;
  readonly listed: Uint8Array;
  /** The places that each of its voters needs, rounded up. It is 0 past the last set. */
  readonly needs: Uint8Array;
  readonly sizes: Float64Array;
  readonly places: Float64Array;
}

/** The slot of the set that has this need and the members listed from `start` up to `end`, or an empty one. */
function slotOf(sets: TiedSets, start: Int, end: Int, need: Int): Int {
  const { slots, from, listed, needs } = sets;
  let hash = need;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ (hash >> 15) ^ listed[at], 0x2c1b3c6d);
  let slot = (hash ^ (hash >> 15)) & (slots.length - 1);
  for (; slots[slot] > 0; slot = (slot + 1) & (slots.length - 1)) {
    const other = from[slots[slot] - 1];
    if (needs[slots[slot] - 1] !== need || from[slots[slot]] - other !== end - start) continue;
    let at = start;
    while (at < end && listed[at] === listed[other + at - start]) at++;
    if (at === end) break;
  }
  return slot;
}

/** Adds each row's voters to the members whom they certainly take, or to a set. Returns their gains less tolls. @compiled */
export function sortVoters(
  program: ProgramView,
  table: TableView,
  tolls: Readonly<Int32Array>,
  everyone: Contenders,
  decided: Float64Array,
  sets: TiedSets,
): number {
  const { rows, gains, voters } = table;
  const { among, best } = everyone;
  const { slots, from, listed, needs, sizes, places } = sets;
  const members = tolls.length;
  let value: number = 0;
  for (let row = 0, made = 0; row < rows; row++) {
    bestValues(gains, row * members, tolls, among, best);
    const cutoff = best[best.length - 1];
    const start = from[made];
    let end = start;
    let need = best.length;
    for (let member = 0; member < members; member++) {
      const worth = gains[row * members + member] - tolls[member];
      if (worth === cutoff) listed[end++] = member;
      else if (worth > cutoff) {
        need--;
        decided[member] += voters[row];
        value += voters[row] * worth;
      }
    }
    const left = voters[row] * (need - 1) + lastShare(program, voters[row]);
    value += left * cutoff;
    if (end === start + 1) {
      decided[listed[start]] += left;
      continue;
    }
    // Rows merge only when each of their voters needs as many places among the same members.
    const slot = slotOf(sets, start, end, need);
    if (slots[slot] === 0) {
      needs[made] = need;
      slots[slot] = ++made;
      from[made] = end;
    }
    sizes[slots[slot] - 1] += voters[row];
    places[slots[slot] - 1] += left;
  }
  return value;
}

/** A voter with `wanted` winners gives up their r-th inside once it is no better than the outsider it keeps out. */
function noteLeavers(
  inside: Int32Array,
  outside: Int32Array,
  wanted: Int,
  leaving: number,
  cleared: Float64Array,
): void {
  for (let place = 0; place < wanted; place++) {
    const rival = outside[wanted - 1 - place];
    if (rival !== NO_VALUE && inside[place] > rival) cleared[inside[place] - rival] += leaving;
  }
}

/** Adds to `cleared[s]` the voters who leave the members inside once the two sides' tolls have moved s apart. @compiled */
export function countLeavers(
  program: ProgramView,
  table: TableView,
  tolls: Readonly<Int32Array>,
  inside: Contenders,
  outside: Contenders,
  cleared: Float64Array,
): void {
  const { rows, gains, voters } = table;
  const depth = inside.best.length;
  for (let row = 0; row < rows; row++) {
    bestValues(gains, row * tolls.length, tolls, inside.among, inside.best);
    bestValues(gains, row * tolls.length, tolls, outside.among, outside.best);
    const deep = lastShare(program, voters[row]);
    noteLeavers(inside.best, outside.best, depth, deep, cleared);
    if (deep < voters[row]) noteLeavers(inside.best, outside.best, depth - 1, voters[row] - deep, cleared);
  }
}

/** Prices each group at what its last winner costs it, toll included. `byRow` is room for a price a row. @compiled */
export function priceAtLastWinner(
  table: TableView,
  tolls: Readonly<Int32Array>,
  everyone: Contenders,
  grid: number,
  byRow: Float32Array,
  prices: Float32Array,
): void {
  const { rows, gains, rowOf } = table;
  const { among, best } = everyone;
  for (let row = 0; row < rows; row++) {
    bestValues(gains, row * tolls.length, tolls, among, best);
    byRow[row] = -grid * best[best.length - 1];
  }
  for (let group = 0; group < prices.length; group++) prices[group] = byRow[rowOf[group]];
}
