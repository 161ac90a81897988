import { Evidence } from "./certificate/evidence";
import { chooseEngine } from "./choose-engine";
import type { CountContext } from "./context";
import { Meter, type Engine } from "./engine";
import { CountError } from "./errors";
import { formatFraction } from "./fraction";
import { readPreferences } from "./preferences";
import { buildProgram, formatTotal, idsOf, type Program } from "./program";
import type { Allowed } from "./quotas/allowed";
import { allowedBodies, quotaOutcomes } from "./quotas/shortfall";
import { UNFILLED_BY_QUOTAS } from "./quotas/statements";
import { settleTie, type SolvedLevel } from "./ties";
import { countFirstChoices } from "./tullock";
import type { LevelResult } from "./types";
import { describeWeights, votingWeights } from "./weights";

/** The level to fill, and who may fill it. */
export interface LevelTask {
  index: number;
  /** Ids of everyone not struck out, ascending. */
  eligible: readonly number[];
  /** Those of them who keep their seats. */
  sitting: readonly number[];
  /** A body that wins any tie that it is in. */
  favoured?: readonly number[];
}

/** The task at a level, given who was elected above it. */
export type TaskAt = (index: number, above: readonly number[]) => LevelTask;

type ShapedTask = LevelTask & { allowed?: Allowed };

type Tally = Omit<LevelResult, "name" | "seats" | "unfilled" | "engine" | "warnings">;

const unanimous = (winners: number[], misrepresentation: string): Tally => ({
  winners,
  tied: [winners],
  tiesTruncated: false,
  settledBy: "count",
  misrepresentation,
  proven: true,
});

export function levelProgram(
  context: CountContext,
  { index, eligible, sitting, allowed }: ShapedTask,
): Program {
  const preferences = readPreferences(context.electorate, context.rules, eligible);
  return buildProgram(preferences, context.rules.levels[index], sitting, allowed);
}

async function solve(context: CountContext, task: ShapedTask, byHighs: boolean): Promise<SolvedLevel> {
  const { rules, options } = context;
  const { index } = task;
  const program = levelProgram(context, task);
  const meter = new Meter(rules.stepLimit ?? Infinity, context.shouldStop, (best, total, bound, steps) =>
    options.onProgress?.({
      level: index,
      levelName: rules.levels[index].name,
      best: idsOf(program, best),
      misrepresentation: formatTotal(program, total),
      bound: formatTotal(program, bound),
      steps,
    }),
  );
  meter.shareTasks = options.shareTasks;
  const open = [...program.ids.keys()].filter((column) => !program.fixed.includes(column));
  const evidence = context.certificates && !byHighs ? new Evidence(program, open) : undefined;
  const engine: Engine = byHighs
    ? await (await import("./highs/engine")).highsEngine(program, meter, context.deadline)
    : chooseEngine(program, meter, evidence);
  const region = { seated: program.fixed, open };
  return { index, program, region, engine, meter, evidence, outcome: engine.findBest(region) };
}

async function tallyProgram(context: CountContext, task: ShapedTask, byHighs: boolean): Promise<Tally> {
  const solved = await solve(context, task, byHighs);
  const { program, region, outcome, meter, evidence } = solved;
  const refutation = evidence?.refutation;
  const settlement = await settleTie(context, solved, task.favoured);
  // An interruption while the tie is being settled leaves the winners unproven too.
  const proven = outcome.proven && !meter.interruption;
  const tally: Tally = { ...settlement, misrepresentation: formatTotal(program, outcome.best.total), proven };
  if (!proven) tally.bound = formatTotal(program, outcome.bound);
  if (proven && context.options.secondOpinion && context.options.engine !== "highs") {
    const { secondOpinion } = await import("./highs/second-opinion");
    tally.secondOpinion = await secondOpinion(program, region, outcome, context.shouldStop);
  }
  const level = context.rules.levels[task.index];
  if (tally.winners.length === 0) return tally;
  const body = tally.winners.map((id) => program.ids.indexOf(id));
  const weights = level.weighted ? votingWeights(program, level, body) : undefined;
  if (context.certificates && evidence && refutation && !context.stopped) {
    const uneven = level.q !== "0" && level.q !== "1" ? weights : undefined;
    context.certificates[task.index] = evidence.certificate(
      refutation,
      outcome.best.representatives,
      body,
      uneven,
    );
  }
  return weights ? { ...tally, ...describeWeights(tally.winners, weights) } : tally;
}

/** HiGHS gives no proof that can be checked, so for a certificate the search must reach the same tally. */
async function tallyByEngine(context: CountContext, task: ShapedTask): Promise<Tally> {
  const byHighs = context.options.engine === "highs";
  const draws = [...context.draws];
  const tally = await tallyProgram(context, task, byHighs);
  if (!byHighs || !context.certificates || context.stopped) return tally;
  context.draws = draws;
  const searched = await tallyProgram(context, task, false);
  if (context.stopped || JSON.stringify(searched) === JSON.stringify(tally)) return tally;
  throw new CountError(
    `The two engines disagree on ${context.rules.levels[task.index].name}, so there is no result.`,
  );
}

function tallyTullock(context: CountContext, { index, eligible }: LevelTask): Tally {
  const asMarked = { ...context.rules, unranked: "average", keepRanks: false } as const;
  const { winners, weights, unrepresented } = countFirstChoices(
    readPreferences(context.electorate, asMarked, eligible),
  );
  const weighted = context.rules.levels[index].weighted && winners.length > 0;
  return {
    ...unanimous(winners, formatFraction(unrepresented)),
    ...(weighted && describeWeights(winners, weights)),
  };
}

function warnings(
  { electorate, candidates }: CountContext,
  winners: number[],
  unfilled: number,
  byQuotas: boolean,
): string[] {
  if (electorate.totals.counted === 0) return ["No ballot was counted, so nobody is elected."];
  const notes = winners
    .filter((id) => !electorate.ballots.candidates.includes(id))
    .map(
      (id) => `No ballot marks ${candidates[id - 1].name}, who is elected because the seat must be filled.`,
    );
  if (unfilled === 0) return notes;
  const cause = byQuotas ? UNFILLED_BY_QUOTAS : "no candidate is left";
  return [...notes, `${unfilled === 1 ? "1 seat stays" : `${unfilled} seats stay`} unfilled: ${cause}.`];
}

export async function fillLevel(context: CountContext, task: LevelTask): Promise<LevelResult> {
  const level = context.rules.levels[task.index];
  const tullock = level.rule === "tullock";
  const allowed = allowedBodies(level, task.eligible, task.sitting);
  const mostSeated = allowed?.seats ?? task.eligible.length;
  const empty = context.electorate.totals.counted === 0 || mostSeated === 0;
  const tally = empty
    ? unanimous([], "0")
    : tullock
      ? tallyTullock(context, task)
      : await tallyByEngine(context, { ...task, allowed });
  const seats = tullock ? tally.winners.length : level.seats;
  const unfilled = empty ? seats : Math.max(0, seats - mostSeated);
  const engine = context.options.engine === "highs" ? "highs" : "search";
  return {
    name: level.name,
    seats,
    ...tally,
    unfilled,
    engine,
    warnings: warnings(context, tally.winners, unfilled, mostSeated < task.eligible.length),
    ...(level.quotas &&
      tally.settledBy !== "awaiting-draw" && { quotas: quotaOutcomes(level.quotas, tally.winners) }),
  };
}
