import type { Body, Program } from "../program";
import { fillGains, partition, weighRows } from "./table-loops";

/** The ballots as one body sees them: a dense row of gains for each distinct view of its members. */
export interface BodyTable {
  members: number;
  rows: number;
  gains: Uint16Array;
  voters: Float64Array;
  /** The row of each of the program's groups. */
  rowOf: Int32Array;
}

/** The slots of a table with open addressing for this many entries: a power of two, more than twice as many. */
export const slotsFor = (entries: number): number => 2 ** (32 - Math.clz32(2 * entries));

export function tabulateBody(program: Program, body: Body): BodyTable {
  const { columnStarts } = program;
  const columns = new Int32Array(body);
  const rowOf = new Int32Array(program.voters.length);
  const most = Math.max(0, ...body.map((column) => columnStarts[column + 1] - columnStarts[column]));
  const made = partition(program, columns, new Int32Array(3 * slotsFor(most)), rowOf);
  const voters = new Float64Array(Math.min(made, rowOf.length));
  const rows = weighRows(program, new Int32Array(made), rowOf, voters);
  const gains = new Uint16Array(rows * body.length);
  fillGains(program, columns, rowOf, gains);
  return { members: body.length, rows, gains, voters, rowOf };
}

export const everyMember = (members: number): Int32Array =>
  new Int32Array(members).map((_, member) => member);
