import { assignedDepth, type Program } from "../program";

/**
 * What each group would get, after tolls, from the member of one body who is next in line behind its own. Marks below
 * that matter neither to this body nor to one that differs by a swap. A swap moves the tolls, so each floor is one
 * point of μ lower still.
 */
export function floorsBehind(program: Program, tolls: ReadonlyMap<number, number>): Uint16Array {
  const { rowStarts, rowColumns, rowGains } = program;
  const lowest = Math.min(...tolls.values());
  const surcharges = new Int32Array(program.ids.length).fill(program.maxGain);
  for (const [column, toll] of tolls) surcharges[column] = toll - lowest;
  const last = assignedDepth(program);
  const best = new Int32Array(last + 1);
  const floors = new Uint16Array(program.voters.length);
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
    floors[group] = Math.max(0, best[last] - program.costUnit);
  }
  return floors;
}
