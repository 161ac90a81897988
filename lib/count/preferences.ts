import type { BallotBox } from "./ballot-box";
import type { Electorate } from "./electorate";
import { keepOnly } from "./grouping";
import { splitBallots } from "./split";
import type { Rules } from "./types";

/**
 * One level's μ in whole units, stored sparsely. Every candidate that group j leaves unmarked costs `worst[j]`,
 * and a marked one costs that less a positive gain. A column is an index into `ids`.
 */
export interface Preferences {
  ids: readonly number[];
  voters: Float64Array;
  worst: Uint16Array;
  /** Group j's marks lie from `rowStarts[j]` up to `rowStarts[j + 1]`, by falling gain. */
  rowStarts: Uint32Array;
  rowColumns: Uint8Array;
  rowGains: Uint16Array;
  /** The units in one voter, and in one point of μ. */
  voterUnit: number;
  costUnit: number;
}

interface Reading {
  ranked: boolean;
  /** The cost of a candidate left out by a ballot with this many marks. */
  unmarked: (marks: number) => number;
}

function tabulate(
  box: BallotBox,
  ids: readonly number[],
  { ranked, unmarked }: Reading,
  indifferent: number,
): Omit<Preferences, "voterUnit" | "costUnit"> {
  const { starts, candidates, values } = box;
  const marked = box.weights.length;
  const groups = marked + (indifferent > 0 ? 1 : 0);
  const columnOf = new Int16Array(256).fill(-1);
  ids.forEach((id, column) => (columnOf[id] = column));
  const voters = new Float64Array(groups).fill(indifferent);
  voters.set(box.weights);
  const worst = new Uint16Array(groups).fill(unmarked(0));
  const rowStarts = new Uint32Array(groups + 1);
  const rowColumns = new Uint8Array(candidates.length);
  const rowGains = new Uint16Array(candidates.length);
  let end = 0;
  for (let group = 0; group < marked; group++) {
    const from = starts[group];
    const to = starts[group + 1];
    worst[group] = unmarked(to - from);
    for (let step = 0, tierEnd = 0; step < to - from; step++) {
      const mark = ranked ? from + step : to - 1 - step;
      if (ranked) while (tierEnd < to - from && values[from + tierEnd] === values[mark]) tierEnd++;
      // Equal ranks span the places from `rank - 1` to `tierEnd - 1`; their sum is twice the average.
      const gain = ranked ? worst[group] - (values[mark] + tierEnd - 2) : values[mark];
      if (columnOf[candidates[mark]] < 0) continue;
      rowColumns[end] = columnOf[candidates[mark]];
      rowGains[end++] = gain;
    }
    rowStarts[group + 1] = end;
  }
  rowStarts[groups] = end;
  return { ids, voters, worst, rowStarts, rowColumns, rowGains };
}

/** The misrepresentation of every voter by each of `ids`, the candidates who are not struck out. */
export function readPreferences(
  electorate: Omit<Electorate, "totals" | "digest">,
  rules: Rules,
  ids: readonly number[],
): Preferences {
  const { ranked, standing, topScore } = electorate;
  const field = ranked && rules.keepRanks ? standing : ids;
  const remaining =
    field.length < standing.length ? keepOnly(electorate.ballots, ranked, field) : electorate.ballots;
  const { ballots, unit } =
    ranked && rules.unranked === "split" ? splitBallots(remaining, field) : { ballots: remaining, unit: 1 };
  const unmarked = (marks: number): number => {
    if (!ranked) return topScore;
    return rules.unranked === "next" ? 2 * marks : marks + field.length - 1;
  };
  const table = tabulate(ballots, ids, { ranked, unmarked }, electorate.indifferent * unit);
  return { ...table, voterUnit: unit, costUnit: ranked ? 2 : 1 };
}
