import type { Assignment } from "@/lib/proof/certificate";
import { tabulateBody } from "../assignment/body-table";
import { handOut } from "../assignment/hand-out";
import { allowedSizes, solveTransport } from "../assignment/transport";
import { idsOf, type Body, type Program } from "../program";

/** A best assignment to the body, and the tolls that prove it best. `sizes`, in 1/`fineness` parts, fixes the constituencies. */
export function assignVoters(
  program: Program,
  body: Body,
  sizes?: number[],
  fineness = 1,
): { assignment: Assignment; tolls: Int32Array } {
  const table = tabulateBody(program, body);
  const solved = solveTransport(program, table);
  const range = sizes ? { least: sizes, most: sizes } : allowedSizes(program, solved.tolls);
  const amounts: number[] = [];
  let [latestGroup, entriesAt] = [-1, 0];
  handOut(program, table, solved, { ...range, fineness }, (group, member, amount) => {
    if (group !== latestGroup) entriesAt = amounts.push(0) - 1;
    latestGroup = group;
    amounts[entriesAt]++;
    amounts.push(member, amount);
  });
  return { assignment: { body: idsOf(program, body), amounts }, tolls: solved.tolls };
}
