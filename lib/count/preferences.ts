import type { BallotBox } from "./ballot-box";
import type { Electorate } from "./electorate";
import { keepOnly } from "./grouping";
import { fillRows, type Reading } from "./preference-loops";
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

function tabulate(
  box: BallotBox,
  ids: readonly number[],
  reading: Omit<Reading, "columnOf">,
  indifferent: number,
): Omit<Preferences, "voterUnit" | "costUnit"> {
  const groups = box.weights.length + (indifferent > 0 ? 1 : 0);
  const columnOf = new Int32Array(256).fill(-1);
  ids.forEach((id, column) => (columnOf[id] = column));
  const voters = new Float64Array(groups).fill(indifferent);
  voters.set(box.weights);
  const rows = {
    worst: new Uint16Array(groups).fill(reading.unmarked[0]),
    rowStarts: new Uint32Array(groups + 1),
    rowColumns: new Uint8Array(box.candidates.length),
    rowGains: new Uint16Array(box.candidates.length),
  };
  rows.rowStarts[groups] = fillRows(box, { ...reading, columnOf }, rows);
  return { ids, voters, ...rows };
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
  const unmarked = new Uint16Array(256).map((_, marks) => {
    if (!ranked) return topScore;
    return rules.unranked === "next" ? 2 * marks : marks + field.length - 1;
  });
  const table = tabulate(ballots, ids, { ranked, unmarked }, electorate.indifferent * unit);
  return { ...table, voterUnit: unit, costUnit: ranked ? 2 : 1 };
}
