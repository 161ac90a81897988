import type { Program } from "../program";
import type { Limit } from "../quotas/completion";

export const BLOCK = 64;
const MOST_GAIN = 255;
/** A block's weight is a signed 16-bit number. */
const MOST_WEIGHT = 2 ** 15 - 1;
const MOST_SUM = 2 ** 31 - 1;
const MOST_BYTES = 8 * 2 ** 20;
/** With fewer marks than this for each cell, following the marks is quicker than reading every cell. */
const LEAST_DENSITY = 1 / 32;

/**
 * A program under fixed tolls, as one row of bytes for each column. A group has a lane for each bit that is set in its
 * weight, so that whole blocks of lanes weigh the same. It is plain data, which another thread can be sent.
 */
export interface SweepTable {
  seats: number;
  lanes: number;
  /** Gains less tolls, by column and then by lane. */
  gains: Uint8Array;
  /** By block, in multiples of `unit`. */
  weights: Int16Array;
  unit: number;
  /** A body's tolled total is this, less its members' rebates and each voter's best gain. */
  worstTotal: number;
  rebates: Float64Array;
  /** By column: the first of its twins. */
  kinds: Uint8Array;
  limits: readonly Limit[];
}

function commonUnit(voters: Float64Array): number {
  let unit = 0;
  for (let group = 0; group < voters.length && unit !== 1; group++) {
    for (let rest = voters[group]; rest > 0;) [unit, rest] = [rest, unit % rest];
  }
  return unit;
}

/** Where the lanes of each bit of the weights start, and last of all where they end. */
function bitStarts(voters: Float64Array, unit: number): number[] | undefined {
  const counts = new Int32Array(32 - Math.clz32(MOST_WEIGHT));
  for (let group = 0; group < voters.length; group++) {
    if (voters[group] / unit > MOST_WEIGHT) return undefined;
    for (let bit = 0, left = voters[group] / unit; left > 0; bit++, left >>= 1) counts[bit] += left & 1;
  }
  const starts = [0];
  counts.forEach((count, bit) => starts.push(starts[bit] + BLOCK * Math.ceil(count / BLOCK)));
  return starts;
}

/** A quick test that most programs with no table fail. */
export function fitsInBytes({ winnersPerVoter: k, maxGain, ids, voters, columnGains }: Program): boolean {
  const cells = ids.length * voters.length;
  return (
    k.top === k.bottom &&
    maxGain <= MOST_GAIN &&
    cells <= MOST_BYTES &&
    columnGains.length >= LEAST_DENSITY * cells
  );
}

/** Only the columns in `tolls` may be seated. Undefined if the program does not fit in bytes, or would not gain by it. */
export function sweepTable(
  program: Program,
  tolls: ReadonlyMap<number, number>,
  kinds: Uint8Array,
): SweepTable | undefined {
  const { voters, rowStarts, rowColumns, rowGains, allowed, seats } = program;
  const columns = program.ids.length;
  if (!fitsInBytes(program)) return undefined;
  const unit = commonUnit(voters);
  const starts = bitStarts(voters, unit);
  if (!starts || (program.electorate / unit) * program.maxGain > MOST_SUM) return undefined;
  const lanes = starts[starts.length - 1];
  if (lanes * columns > MOST_BYTES) return undefined;

  const weights = new Int16Array(lanes / BLOCK);
  for (let bit = 0; bit + 1 < starts.length; bit++)
    weights.fill(1 << bit, starts[bit] / BLOCK, starts[bit + 1] / BLOCK);
  const lowest = Math.min(...tolls.values());
  const surcharges = new Int32Array(columns).fill(program.maxGain);
  const rebates = new Float64Array(columns);
  for (const [column, toll] of tolls) {
    surcharges[column] = toll - lowest;
    rebates[column] = toll * (toll > 0 ? program.maxConstituency : program.minConstituency);
  }
  const gains = new Uint8Array(columns * lanes);
  for (let group = 0; group < voters.length; group++) {
    for (let bit = 0, left = voters[group] / unit; left > 0; bit++, left >>= 1) {
      if ((left & 1) === 0) continue;
      const lane = starts[bit]++;
      for (let mark = rowStarts[group]; mark < rowStarts[group + 1]; mark++)
        gains[rowColumns[mark] * lanes + lane] = Math.max(0, rowGains[mark] - surcharges[rowColumns[mark]]);
    }
  }
  const worstTotal = program.worstTotal + lowest * program.electorate;
  return { seats, lanes, gains, weights, unit, worstTotal, rebates, kinds, limits: allowed?.limits ?? [] };
}
