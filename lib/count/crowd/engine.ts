// With very many groups, each pass over the ballots is dear, yet most marks lie too low on their ballots to matter.
// So the bounds come from a condensed program in which no body costs more, and only totals from the real one.
import { Meter, type Engine, type Outcome, type Region } from "../engine";
import type { Body, Program } from "../program";
import { search } from "../search/search";
import { greedyBody } from "../search/start";
import { condense } from "./condense";
import { floorsBehind } from "./floors";
import { ScreeningJudge } from "./judge";
import { sampleOf } from "./sample";

// These set the speed alone: any values give the same result.
const LEAST_GROUPS = 10_000;
const TUNING = {
  /** With fewer groups, searching a sample costs more than a poor first body does. */
  leastGroupsSampled: 50_000,
  sampledVoters: 3000,
  sampleSteps: 150,
  leastShrinkage: 2,
  /** A contest that takes more is hard for other reasons than its size. */
  mostSteps: 20_000,
  mostFlattered: 20,
};

/** Floors would hide all of an approval ballot or none of it, so marks must differ in worth. */
export const isCrowd = (program: Program): boolean =>
  program.voters.length >= LEAST_GROUPS && program.maxGain > 1;

function firstBody(program: Program, meter: Meter, region: Region, tuning: typeof TUNING): Body | undefined {
  if (program.voters.length < tuning.leastGroupsSampled) return greedyBody(program, region);
  const sample = sampleOf(program, tuning.sampledVoters);
  return search(sample, new Meter(tuning.sampleSteps, () => meter.interrupted), region).best.first;
}

/** Undefined if condensing does not settle the region. */
export function searchCondensed(
  program: Program,
  meter: Meter,
  region: Region,
  changes?: Partial<typeof TUNING>,
): Outcome | undefined {
  const tuning = { ...TUNING, ...changes };
  const guess = firstBody(program, meter, region, tuning);
  if (!guess) return undefined;
  const inner: Meter = new Meter(
    tuning.mostSteps,
    () => meter.interrupted || judge.flattered > tuning.mostFlattered,
    (body, total, bound) => meter.progress(body, total, () => bound),
  );
  const judge = new ScreeningJudge(program, inner, region);
  judge.try(guess);
  const small = (judge.screen = condense(program, floorsBehind(program, judge.bestTolls)));
  if (small.columnGains.length * tuning.leastShrinkage > program.columnGains.length) return undefined;
  const outcome = search(small, inner, region, undefined, undefined, judge);
  meter.steps += inner.steps;
  return outcome.proven || meter.interruption ? outcome : undefined;
}

/** `otherwise` takes over whatever condensing does not settle. */
export function crowdEngine(program: Program, meter: Meter, otherwise: Engine): Engine {
  return {
    findBest: (region) => searchCondensed(program, meter, region) ?? otherwise.findBest(region),
    findTie: (region, total) => otherwise.findTie(region, total),
  };
}
