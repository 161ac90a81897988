import type { Int } from "@/lib/common/loops";
import type { ProgramView } from "../program-loops";

/**
 * Splits the rows one member at a time: groups that share a row and give the member the same gain move to a new
 * row together. Only marks are visited, so the time is linear in them. Returns one more than the highest row.
 * `slots` is a table with open addressing and three entries a slot: the old row, the gain and the new row. @compiled
 */
export function partition(
  program: ProgramView,
  body: Readonly<Int32Array>,
  slots: Int32Array,
  rowOf: Int32Array,
): Int {
  const { columnStarts, columnGroups, columnGains } = program;
  const mask = ((slots.length / 3) | 0) - 1;
  let made = 1;
  for (let member = 0; member < body.length; member++) {
    const firstNew = made;
    const end = columnStarts[body[member] + 1] | 0;
    for (let mark = columnStarts[body[member]] | 0; mark < end; mark++) {
      const row = rowOf[columnGroups[mark]];
      const gain = columnGains[mark];
      let slot = (Math.imul(row, 37) + Math.imul(gain, 7919)) & mask;
      while (slots[3 * slot + 2] >= firstNew && (slots[3 * slot] !== row || slots[3 * slot + 1] !== gain)) {
        slot = (slot + 1) & mask;
      }
      if (slots[3 * slot + 2] < firstNew) {
        slots[3 * slot] = row;
        slots[3 * slot + 1] = gain;
        slots[3 * slot + 2] = made++;
      }
      rowOf[columnGroups[mark]] = slots[3 * slot + 2];
    }
  }
  return made;
}

/** Numbers the rows that are left in the order of their first groups, and returns how many there are. @compiled */
export function weighRows(
  program: ProgramView,
  renumbered: Int32Array,
  rowOf: Int32Array,
  rowVoters: Float64Array,
): Int {
  const { voters } = program;
  let rows = 0;
  for (let group = 0; group < rowOf.length; group++) {
    if (renumbered[rowOf[group]] === 0) renumbered[rowOf[group]] = ++rows;
    rowOf[group] = renumbered[rowOf[group]] - 1;
    rowVoters[rowOf[group]] += voters[group];
  }
  return rows;
}

/** @compiled */
export function fillGains(
  program: ProgramView,
  body: Readonly<Int32Array>,
  rowOf: Readonly<Int32Array>,
  gains: Uint16Array,
): void {
  const { columnStarts, columnGroups, columnGains } = program;
  const members = body.length;
  for (let member = 0; member < members; member++) {
    const end = columnStarts[body[member] + 1] | 0;
    for (let mark = columnStarts[body[member]] | 0; mark < end; mark++)
      gains[rowOf[columnGroups[mark]] * members + member] = columnGains[mark];
  }
}
