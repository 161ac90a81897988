import { byColumn, type Program } from "../program";

/**
 * Lets every candidate give each group at least its floor, which hides its lesser marks, and merges like groups.
 * No body costs more in the result than in `program`.
 */
export function condense(program: Program, floors: Uint16Array): Program {
  const { rowStarts: starts, rowColumns: marked, rowGains: gains, voters: sizes } = program;
  const voters = new Float64Array(sizes.length);
  const rowStarts = new Uint32Array(sizes.length + 1);
  const rowColumns = new Uint8Array(starts[sizes.length]);
  const rowGains = new Uint16Array(rowColumns.length);
  const shift = Math.clz32(sizes.length) - 1;
  // Open addressing. A slot holds a merged group's number plus one.
  const slots = new Int32Array(2 ** (32 - shift));
  let made = 0;
  let granted = 0;
  for (let group = 0; group < sizes.length; group++) {
    const floor = floors[group];
    const start = rowStarts[made] | 0;
    let end = start;
    let hash = 0;
    for (let mark = starts[group] | 0, last = starts[group + 1] | 0; mark < last; mark++) {
      const gain = gains[mark] - floor;
      if (gain <= 0) break;
      rowColumns[end] = marked[mark];
      rowGains[end++] = gain;
      hash = Math.imul(hash ^ (hash >>> 15) ^ ((gain << 8) | marked[mark]), 0x9e3779b1);
    }
    let slot = hash >>> shift;
    for (; slots[slot] > 0; slot = (slot + 1) & (slots.length - 1)) {
      let other = rowStarts[slots[slot] - 1] | 0;
      if (rowStarts[slots[slot]] - other !== end - start) continue;
      let at = start;
      for (; at < end && rowColumns[at] === rowColumns[other] && rowGains[at] === rowGains[other]; at++)
        other++;
      if (at === end) break;
    }
    if (slots[slot] === 0) rowStarts[(slots[slot] = ++made)] = end;
    voters[slots[slot] - 1] += sizes[group];
    granted += sizes[group] * floor;
  }
  const { top, bottom } = program.winnersPerVoter;
  const merged = {
    ...program,
    voters: voters.subarray(0, made),
    // Merged groups differ in their worst cost, which counts only through `worstTotal`.
    worst: new Uint16Array(made),
    worstTotal: program.worstTotal - (granted / bottom) * top,
    rowStarts: rowStarts.subarray(0, made + 1),
    rowColumns: rowColumns.subarray(0, rowStarts[made]),
    rowGains: rowGains.subarray(0, rowStarts[made]),
  };
  return { ...merged, ...byColumn(merged) };
}
