import { byColumn, type Program } from "../program";

/** The same contest among about `size` voters, taken at even intervals, who each stand for an equal part of the rest. */
export function sampleOf(program: Program, size: number): Program {
  const { bottom } = program.winnersPerVoter;
  const interval = bottom * Math.ceil(program.electorate / size / bottom);
  const [voters, worst, rowColumns, rowGains]: number[][] = [[], [], [], []];
  const rowStarts = [0];
  const last = program.voters.length - 1;
  for (let group = 0, passed = 0; group <= last; group++) {
    passed += program.voters[group];
    if (passed < interval && group < last) continue;
    const taken = group < last ? passed - (passed % interval) : passed;
    passed -= taken;
    for (let mark = program.rowStarts[group]; mark < program.rowStarts[group + 1]; mark++) {
      rowColumns.push(program.rowColumns[mark]);
      rowGains.push(program.rowGains[mark]);
    }
    voters.push(taken);
    worst.push(program.worst[group]);
    rowStarts.push(rowGains.length);
  }
  const sample = {
    ...program,
    voters: new Float64Array(voters),
    worst: new Uint16Array(worst),
    rowStarts: new Uint32Array(rowStarts),
    rowColumns: new Uint8Array(rowColumns),
    rowGains: new Uint16Array(rowGains),
  };
  return { ...sample, ...byColumn(sample) };
}
