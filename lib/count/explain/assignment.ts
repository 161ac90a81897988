import { tabulateBody } from "../assignment/body-table";
import { handOut, type Sizes } from "../assignment/hand-out";
import { allowedSizes, solveTransport } from "../assignment/transport";
import { fraction, lcm, times } from "../fraction";
import type { Body, Program } from "../program";
import type { LevelRules } from "../types";
import { votingWeights } from "../weights/constituencies";

/** Where the rule leaves the sizes free, they are the voting weights, so that a result never shows two sizes. */
function constituencySizes(program: Program, level: LevelRules, body: Body, tolls: Int32Array): Sizes {
  const anyBest = { ...allowedSizes(program, tolls), fineness: 1 };
  if (level.rule === "monroe" || level.q === "1") return anyBest;
  const weights = votingWeights(program, level, body).map((size) => times(size, fraction(program.voterUnit)));
  const fineness = weights.reduce((multiple, { bottom }) => lcm(multiple, bottom), 1n);
  if (fineness > program.headroom) return anyBest;
  const sizes = weights.map(({ top, bottom }) => Number((top * fineness) / bottom));
  return { least: sizes, most: sizes, fineness: Number(fineness) };
}

/** Calls `visit` with each part of one best assignment. `member` indexes the body. */
export function assignVoters(
  program: Program,
  level: LevelRules,
  body: Body,
  visit: (group: number, member: number, voters: number, gain: number) => void,
): void {
  const table = tabulateBody(program, body);
  const solved = solveTransport(program, table);
  const sizes = level.q === "0" ? undefined : constituencySizes(program, level, body, solved.tolls);
  const fineness = sizes?.fineness ?? 1;
  handOut(program, table, solved, sizes, (group, member, amount) => {
    const gain = table.gains[table.rowOf[group] * body.length + member];
    visit(group, member, amount / fineness / program.voterUnit, gain);
  });
}
