import type { Body, Program } from "../program";

/** The ballots as one body sees them: a dense row of gains for each distinct view of its members. */
export interface BodyTable {
  members: number;
  rows: number;
  gains: Uint16Array;
  voters: Float64Array;
  /** The row of each of the program's groups. */
  rowOf: Int32Array;
}

/**
 * Splits the rows one member at a time: groups that share a row and give the member the same gain move to a new
 * row together. Only marks are visited, so the time is linear in them.
 */
function partition(program: Program, body: Body): { rowOf: Int32Array; made: number } {
  const { columnStarts, columnGroups, columnGains } = program;
  const rowOf = new Int32Array(program.voters.length);
  const most = Math.max(...body.map((column) => columnStarts[column + 1] - columnStarts[column]));
  const mask = 2 ** (32 - Math.clz32(2 * most)) - 1;
  // Open addressing, three entries a slot: the old row, the gain and the new row.
  const slots = new Int32Array(3 * (mask + 1));
  let made = 1;
  for (const column of body) {
    const firstNew = made;
    for (let mark = columnStarts[column], end = columnStarts[column + 1]; mark < end; mark++) {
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
  return { rowOf, made };
}

export function tabulateBody(program: Program, body: Body): BodyTable {
  const { columnStarts, columnGroups, columnGains } = program;
  const { rowOf, made } = partition(program, body);
  const renumbered = new Int32Array(made);
  const voters = new Float64Array(Math.min(made, rowOf.length));
  let rows = 0;
  for (let group = 0; group < rowOf.length; group++) {
    if (renumbered[rowOf[group]] === 0) renumbered[rowOf[group]] = ++rows;
    rowOf[group] = renumbered[rowOf[group]] - 1;
    voters[rowOf[group]] += program.voters[group];
  }
  const members = body.length;
  const gains = new Uint16Array(rows * members);
  for (let member = 0; member < members; member++) {
    for (let mark = columnStarts[body[member]], end = columnStarts[body[member] + 1]; mark < end; mark++) {
      gains[rowOf[columnGroups[mark]] * members + member] = columnGains[mark];
    }
  }
  return { members, rows, gains, voters, rowOf };
}

export const NO_VALUE = -(2 ** 29);

/** Fills `best`, falling, with the highest gains less tolls that one row gives to the members in `among`. */
export function bestValues(
  gains: Uint16Array,
  rowStart: number,
  tolls: Int32Array,
  among: Int32Array,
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

export const everyMember = (members: number): Int32Array =>
  new Int32Array(members).map((_, member) => member);
