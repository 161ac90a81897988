import type { Int } from "@/lib/common/loops";
import type { ProgramView } from "../program-loops";

/** Sets each floor `margin` below the last of the group's best gains after surcharges that `best` has room for. @compiled */
export function fillFloors(
  program: ProgramView,
  surcharges: Readonly<Int32Array>,
  margin: Int,
  best: Int32Array,
  floors: Uint16Array,
): void {
  const { rowStarts, rowColumns, rowGains } = program;
  const last = best.length - 1;
  for (let group = 0; group < floors.length; group++) {
    for (let place = 0; place <= last; place++) best[place] = 0;
    for (let mark = rowStarts[group] | 0, end = rowStarts[group + 1] | 0; mark < end; mark++) {
      if (rowGains[mark] <= best[last]) break;
      const value = rowGains[mark] - surcharges[rowColumns[mark]];
      if (value <= best[last]) continue;
      let place = last;
      for (; place > 0 && best[place - 1] < value; place--) best[place] = best[place - 1];
      best[place] = value;
    }
    floors[group] = best[last] > margin ? best[last] - margin : 0;
  }
}

interface Merged {
  /** Open addressing. A slot holds a merged group's number plus one. */
  readonly slots: Int32Array;
  readonly sizes: Float64Array;
  readonly starts: Uint32Array;
  readonly marked: Uint8Array;
  readonly gains: Uint16Array;
  /** One number: the sum of the voters' floors. */
  readonly granted: Float64Array;
}

/** Takes each group's floor off its gains, and merges groups that are then alike. Returns how many are left. @compiled */
export function mergeAboveFloors(program: ProgramView, floors: Readonly<Uint16Array>, merged: Merged): Int {
  const { rowStarts, rowColumns, rowGains, voters } = program;
  const { slots, sizes, starts, marked, gains, granted } = merged;
  let made = 0;
  for (let group = 0; group < floors.length; group++) {
    const floor = floors[group];
    const start = starts[made] | 0;
    let end = start;
    let hash = 0;
    for (let mark = rowStarts[group] | 0, last = rowStarts[group + 1] | 0; mark < last; mark++) {
      const gain = rowGains[mark] - floor;
      if (gain <= 0) break;
      marked[end] = rowColumns[mark];
      gains[end++] = gain;
      hash = Math.imul(hash ^ (hash >> 15) ^ ((gain << 8) | rowColumns[mark]), 0x2c1b3c6d);
    }
    let slot = (hash ^ (hash >> 15)) & (slots.length - 1);
    for (; slots[slot] > 0; slot = (slot + 1) & (slots.length - 1)) {
      let other = starts[slots[slot] - 1] | 0;
      if (starts[slots[slot]] - other !== end - start) continue;
      let at = start;
      for (; at < end && marked[at] === marked[other] && gains[at] === gains[other]; at++) other++;
      if (at === end) break;
    }
    if (slots[slot] === 0) {
      slots[slot] = ++made;
      starts[made] = end;
    }
    sizes[slots[slot] - 1] += voters[group];
    granted[0] += voters[group] * floor;
  }
  return made;
}
