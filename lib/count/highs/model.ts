import type { ModelData } from "highs";
import type { Program } from "../program";

/** μ for one group and every column, in whole units. */
export function groupCosts(program: Program, group: number): number[] {
  const costs = program.ids.map(() => program.worst[group]);
  for (let mark = program.rowStarts[group]; mark < program.rowStarts[group + 1]; mark++) {
    costs[program.rowColumns[mark]] -= program.rowGains[mark];
  }
  return costs;
}

/**
 * The paper's program. Variables: a 0-1 winner for each candidate, then the voters of each group assigned to each
 * candidate. Rows: the seats, each group's k places, each candidate's minimum, each candidate's maximum.
 */
export function paperModel(program: Program): ModelData {
  const { voters, seats, winnersPerVoter: k } = program;
  const [candidates, groups] = [program.ids.length, voters.length];
  const [numCols, numRows] = [candidates * (groups + 1), 1 + groups + 2 * candidates];
  const [firstMinimum, firstMaximum] = [1 + groups, 1 + groups + candidates];
  const colCost = new Float64Array(numCols);
  const colUpper = new Float64Array(numCols).fill(1);
  const indices = new Int32Array(3 * numCols);
  const values = new Float64Array(3 * numCols).fill(1);
  const rowLower = new Float64Array(numRows).fill(-Infinity, firstMaximum);
  const rowUpper = new Float64Array(numRows).fill(Infinity, firstMinimum, firstMaximum);
  rowLower[0] = rowUpper[0] = seats;
  for (let column = 0; column < candidates; column++) {
    indices.set([0, firstMinimum + column, firstMaximum + column], 3 * column);
    values.set([1, -program.minConstituency, -program.maxConstituency], 3 * column);
  }
  for (let group = 0; group < groups; group++) {
    rowLower[1 + group] = rowUpper[1 + group] = (voters[group] / k.bottom) * k.top;
    groupCosts(program, group).forEach((cost, column) => {
      const variable = candidates * (group + 1) + column;
      colCost[variable] = cost;
      colUpper[variable] = voters[group];
      indices.set([1 + group, firstMinimum + column, firstMaximum + column], 3 * variable);
    });
  }
  const starts = new Int32Array(numCols + 1).map((_, variable) => 3 * variable);
  return {
    numCols,
    numRows,
    colCost,
    colLower: new Float64Array(numCols),
    colUpper,
    rowLower,
    rowUpper,
    matrix: { format: "csc", numRows, numCols, starts, indices, values },
    integrality: new Int32Array(numCols).fill(1, 0, candidates),
  };
}
