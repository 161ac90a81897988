import { slotsFor } from "../assignment/body-table";
import { byColumn, type Program } from "../program";
import { mergeAboveFloors } from "./condense-loops";

/**
 * Lets every candidate give each group at least its floor, which hides its lesser marks, and merges like groups.
 * No body costs more in the result than in `program`.
 */
export function condense(program: Program, floors: Uint16Array): Program {
  const [groups, marks] = [program.voters.length, program.columnGains.length];
  const room = {
    slots: new Int32Array(slotsFor(groups)),
    sizes: new Float64Array(groups),
    starts: new Uint32Array(groups + 1),
    marked: new Uint8Array(marks),
    gains: new Uint16Array(marks),
    granted: new Float64Array(1),
  };
  const made = mergeAboveFloors(program, floors, room);
  const { top, bottom } = program.winnersPerVoter;
  const merged = {
    ...program,
    voters: room.sizes.subarray(0, made),
    // Merged groups differ in their worst cost, which counts only through `worstTotal`.
    worst: new Uint16Array(made),
    worstTotal: program.worstTotal - (room.granted[0] / bottom) * top,
    rowStarts: room.starts.subarray(0, made + 1),
    rowColumns: room.marked.subarray(0, room.starts[made]),
    rowGains: room.gains.subarray(0, room.starts[made]),
  };
  return { ...merged, ...byColumn(merged) };
}
