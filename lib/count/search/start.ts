import { bestValues, everyMember, tabulateBody } from "../assignment/body-table";
import type { Region } from "../engine";
import { assignedDepth, type Program } from "../program";
import { Coverage } from "./coverage";

/** Adds the candidate who saves most, seat by seat. */
export function greedyBody(program: Program, { seated, open }: Region): number[] {
  const coverage = new Coverage(program);
  const members = [...seated];
  for (const column of seated) coverage.seat(column);
  while (members.length < program.seats) {
    const left = open.filter((column) => !members.includes(column));
    const next = left.reduce((a, b) => (coverage.savings[b] > coverage.savings[a] ? b : a));
    members.push(next);
    coverage.seat(next);
  }
  return members;
}

/** Prices each group at what its last winner costs it in one body, toll included. */
export function pricesFromTolls(
  program: Program,
  tolls: ReadonlyMap<number, number>,
  grid: number,
): Float32Array {
  if (tolls.size === 0) return new Float32Array(program.voters.length);
  const { rows, members, gains, rowOf } = tabulateBody(program, [...tolls.keys()]);
  const memberTolls = Int32Array.from(tolls.values());
  const everyone = everyMember(members);
  const best = new Int32Array(assignedDepth(program));
  const byRow = new Float32Array(rows);
  for (let row = 0; row < rows; row++) {
    bestValues(gains, row * members, memberTolls, everyone, best);
    byRow[row] = -best[best.length - 1] * grid;
  }
  const prices = new Float32Array(rowOf.length);
  for (let group = 0; group < prices.length; group++) prices[group] = byRow[rowOf[group]];
  return prices;
}
