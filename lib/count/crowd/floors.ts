import { assignedDepth, type Program } from "../program";
import { fillFloors } from "./condense-loops";

/**
 * What each group would get, after tolls, from the member of one body who is next in line behind its own. Marks below
 * that matter neither to this body nor to one that differs by a swap. A swap moves the tolls, so each floor is one
 * point of μ lower still.
 */
export function floorsBehind(program: Program, tolls: ReadonlyMap<number, number>): Uint16Array {
  const lowest = Math.min(...tolls.values());
  const surcharges = new Int32Array(program.ids.length).fill(program.maxGain);
  for (const [column, toll] of tolls) surcharges[column] = toll - lowest;
  const floors = new Uint16Array(program.voters.length);
  fillFloors(program, surcharges, program.costUnit, new Int32Array(assignedDepth(program) + 1), floors);
  return floors;
}
