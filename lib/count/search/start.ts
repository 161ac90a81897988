import { everyMember, tabulateBody } from "../assignment/body-table";
import { priceAtLastWinner } from "../assignment/toll-loops";
import type { Region } from "../engine";
import { assignedDepth, type Program } from "../program";
import { Coverage } from "./coverage";

/** Adds the candidate who saves most, seat by seat. Undefined if the quotas allow no body in the region. */
export function greedyBody(program: Program, region: Region): number[] | undefined {
  const { seated, open } = region;
  const coverage = new Coverage(program);
  const members = [...seated];
  for (const column of seated) coverage.seat(column);
  const savesMost = (left: number[]): number =>
    left.reduce((a, b) => (coverage.savings[b] > coverage.savings[a] ? b : a));
  if (program.allowed) return program.allowed.build(region, savesMost, (column) => coverage.seat(column));
  while (members.length < program.seats) {
    const next = savesMost(open.filter((column) => !members.includes(column)));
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
  const prices = new Float32Array(program.voters.length);
  if (tolls.size === 0) return prices;
  const table = tabulateBody(program, [...tolls.keys()]);
  const everyone = { among: everyMember(table.members), best: new Int32Array(assignedDepth(program)) };
  priceAtLastWinner(
    table,
    Int32Array.from(tolls.values()),
    everyone,
    grid,
    new Float32Array(table.rows),
    prices,
  );
  return prices;
}
