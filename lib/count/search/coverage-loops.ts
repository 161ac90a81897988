import type { Int } from "@/lib/common/loops";
import { lastShare, type OpenRows, type ProgramView } from "../program-loops";

interface Covered {
  readonly depth: Int;
  /** Each group's ⌈k⌉ best gains so far, falling. */
  readonly best: Uint16Array;
  readonly savings: Float64Array;
  /** For each group that a member improved: the group, the place taken and the gain pushed out. */
  readonly changes: Int32Array;
  /** One number. */
  readonly total: Float64Array;
}

/** Adds what each candidate would save if nobody else sat. @compiled */
export function addSavings(program: ProgramView, savings: Float64Array): void {
  const { columnStarts, columnGroups, columnGains, voters } = program;
  for (let column = 0; column < savings.length; column++) {
    let saved = savings[column];
    for (let mark = columnStarts[column] | 0, end = columnStarts[column + 1] | 0; mark < end; mark++)
      saved += voters[columnGroups[mark]] * columnGains[mark];
    savings[column] = saved;
  }
}

/** Writes its changes from `changed` on, and returns where they end. @compiled */
export function seatColumn(program: ProgramView, covered: Covered, column: Int, changed: Int): Int {
  const { columnStarts, columnGroups, columnGains, rowStarts, rowColumns, rowGains, voters } = program;
  const { depth, best, savings, changes, total } = covered;
  let fall: number = 0;
  for (let own = columnStarts[column] | 0, ownEnd = columnStarts[column + 1] | 0; own < ownEnd; own++) {
    const group = columnGroups[own];
    const gain = columnGains[own];
    const last = group * depth + depth - 1;
    const before = best[last];
    if (gain <= before) continue;
    let place = last;
    for (; place > group * depth && best[place - 1] < gain; place--) best[place] = best[place - 1];
    best[place] = gain;
    const after = best[last];
    const size = voters[group];
    changes[changed++] = group;
    changes[changed++] = place;
    changes[changed++] = before;
    fall += size * (gain - after) + lastShare(program, size) * (after - before);
    const end = rowStarts[group + 1] | 0;
    for (let mark = rowStarts[group] | 0; mark < end && rowGains[mark] > before; mark++)
      savings[rowColumns[mark]] -= size * (Math.min(rowGains[mark], after) - before);
  }
  total[0] -= fall;
  return changed;
}

/** Takes each column's surcharge off its gains, and keeps those that are still positive, in order. @compiled */
export function chargeRows(program: ProgramView, surcharges: Readonly<Int32Array>, charged: OpenRows): void {
  const { rowStarts, rowColumns, rowGains } = charged;
  for (let group = 0, end = 0; group + 1 < rowStarts.length; group++) {
    for (let mark = program.rowStarts[group]; mark < program.rowStarts[group + 1]; mark++) {
      const gain = program.rowGains[mark] - surcharges[program.rowColumns[mark]];
      if (gain <= 0) continue;
      let at = end++;
      for (; at > rowStarts[group] && rowGains[at - 1] < gain; at--) {
        rowGains[at] = rowGains[at - 1];
        rowColumns[at] = rowColumns[at - 1];
      }
      rowGains[at] = gain;
      rowColumns[at] = program.rowColumns[mark];
    }
    rowStarts[group + 1] = end;
  }
}
