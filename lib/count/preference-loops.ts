import type { Int } from "@/lib/common/loops";
import type { BoxView } from "./grouping-loops";
import type { OpenRows } from "./program-loops";

export interface Reading {
  readonly ranked: boolean;
  /** By id, or -1 for a candidate who is struck out. */
  readonly columnOf: Readonly<Int32Array>;
  /** The cost of a candidate left out, by the number of marks on the ballot. */
  readonly unmarked: Readonly<Uint16Array>;
}

interface CostRows extends OpenRows {
  readonly worst: Uint16Array;
}

/** Returns the number of marks. @compiled */
export function fillRows(box: BoxView, reading: Reading, rows: CostRows): Int {
  const { starts, candidates, values } = box;
  const { ranked, columnOf, unmarked } = reading;
  const { worst, rowStarts, rowColumns, rowGains } = rows;
  let end = 0;
  for (let group = 0; group + 1 < starts.length; group++) {
    const from = starts[group] | 0;
    const to = starts[group + 1] | 0;
    worst[group] = unmarked[to - from];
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
  return end;
}
