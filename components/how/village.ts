import {
  count,
  fillVacancies,
  fractionToNumber,
  packBallots,
  type CountResult,
  type Poll,
} from "@/lib/count";
import { tabulateBody } from "@/lib/count/assignment/body-table";
import { solveTransport } from "@/lib/count/assignment/transport";
import { openCount } from "@/lib/count/context";
import { describeResult } from "@/lib/count/explain/figures";
import type { Figures } from "@/lib/count/explain/types";
import { levelProgram } from "@/lib/count/level";
import { formatTotal, idsOf } from "@/lib/count/program";

const NAMES = ["Alba", "Bruno", "Clara", "Diego"];
export const SEATS = 2;
export const BALLOTS = [
  { weight: 5, candidates: [1, 2, 4, 3] },
  { weight: 3, candidates: [1, 3, 2, 4] },
  { weight: 4, candidates: [3, 2, 4, 1] },
];

const POLL: Poll = {
  candidates: NAMES.map((name, at) => ({ id: at + 1, name })),
  ballots: packBallots(BALLOTS),
};

export const nameOf = (id: number): string => NAMES[id - 1];

export interface Stage {
  result: CountResult;
  figures: Figures;
}

export interface Pair {
  members: number[];
  points: number;
}

export interface Village {
  council: Stage;
  /** Every possible council, the best first. */
  pairs: Pair[];
  withMayor: Stage;
  afterVacancy: Stage;
}

async function scorePairs({ rules }: CountResult): Promise<Pair[]> {
  const context = await openCount(POLL, rules, {}, 0);
  const program = levelProgram(context, { index: 0, eligible: context.electorate.standing, sitting: [] });
  const columns = [...program.ids.keys()];
  return columns
    .flatMap((one) => columns.slice(one + 1).map((other) => [one, other]))
    .map((body) => {
      const { total } = solveTransport(program, tabulateBody(program, body));
      return { members: idsOf(program, body), points: fractionToNumber(formatTotal(program, total)) };
    })
    .sort((a, b) => a.points - b.points);
}

/** A made-up election, counted by the real count: a council, then with a mayor, then after the mayor resigns. */
export async function countVillage(levelNames: { mayor: string; council: string }): Promise<Village> {
  const stage = (result: CountResult): Stage => ({ result, figures: describeResult(POLL, result) });
  const councilLevel = { name: levelNames.council, seats: SEATS };
  const council = await count(POLL, { levels: [councilLevel] });
  const withMayor = await count(POLL, { levels: [{ name: levelNames.mayor, seats: 1 }, councilLevel] });
  return {
    council: stage(council),
    pairs: await scorePairs(council),
    withMayor: stage(withMayor),
    afterVacancy: stage(await fillVacancies(POLL, withMayor, { vacate: withMayor.levels[0].winners })),
  };
}
