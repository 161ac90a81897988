import type { Program } from "../program";

const SAMPLE = 1000;
const PIVOTS = 3;
/** Parties or a spectrum spread the correlations by 0.2 or more. */
const MOST_SPREAD = 0.1;

/** How each other column's gains correlate with the pivot's, over every `stride`-th group. */
function correlations(program: Program, pivot: number, stride: number): number[] {
  const { rowStarts, rowColumns, rowGains, ids, voters } = program;
  const [sums, squares, products] = [0, 1, 2].map(() => new Float64Array(ids.length));
  let sampled = 0;
  for (let group = 0; group < voters.length; group += stride, sampled++) {
    const [start, end] = [rowStarts[group], rowStarts[group + 1]];
    let own = 0;
    for (let mark = start; mark < end; mark++) if (rowColumns[mark] === pivot) own = rowGains[mark];
    for (let mark = start; mark < end; mark++) {
      sums[rowColumns[mark]] += rowGains[mark];
      squares[rowColumns[mark]] += rowGains[mark] * rowGains[mark];
      products[rowColumns[mark]] += rowGains[mark] * own;
    }
  }
  const variation = (column: number): number => sampled * squares[column] - sums[column] * sums[column];
  return [...ids.keys()]
    .filter((column) => column !== pivot && variation(column) * variation(pivot) > 0)
    .map(
      (column) =>
        (sampled * products[column] - sums[column] * sums[pivot]) /
        Math.sqrt(variation(column) * variation(pivot)),
    );
}

/** Whether liking one of the most marked candidates says next to nothing about whom else a voter likes. */
export function lacksStructure(program: Program): boolean {
  const { columnStarts, ids, voters } = program;
  const marks = (column: number): number => columnStarts[column + 1] - columnStarts[column];
  const stride = Math.ceil(voters.length / SAMPLE);
  // A sample of n has this much variance by chance alone, and it is allowed twice that.
  const chance = stride / voters.length;
  return [...ids.keys()]
    .sort((a, b) => marks(b) - marks(a))
    .slice(0, PIVOTS)
    .every((pivot) => {
      const all = correlations(program, pivot, stride);
      const mean = all.reduce((sum, one) => sum + one, 0) / all.length;
      const variance = all.reduce((sum, one) => sum + (one - mean) * (one - mean), 0) / all.length;
      return variance <= 2 * chance + MOST_SPREAD * MOST_SPREAD;
    });
}
