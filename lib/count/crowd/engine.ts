// With very many groups, each pass over the ballots is dear, yet most marks lie too low on their ballots to matter.
// So the search runs on a condensed program that flatters every body. If a best body there has the same total on the
// real ballots, no body can beat it, and every tie is among the best there too.
import { tabulateBody } from "../assignment/body-table";
import { solveTransport } from "../assignment/transport";
import { BestBodies } from "../best-bodies";
import type { Evidence } from "../certificate/evidence";
import { Meter, type Engine, type Outcome, type Region } from "../engine";
import type { Body, Program } from "../program";
import { searchEngine } from "../search/search";
import { condense, spreadPrices } from "./condense";
import { floorsBehind } from "./floors";
import { sampleOf } from "./sample";

// These set the speed alone: any values give the same result.
const LEAST_GROUPS = 30_000;
const SAMPLED_VOTERS = 3000;
/** A contest whose sample takes more steps is hard for other reasons than its size. */
const SAMPLE_STEPS = 3000;
const CONDENSED_STEPS = 20_000;
const LEAST_SHRINKAGE = 3;
const ATTEMPTS = 3;

/** Floors would hide all of an approval ballot or none of it, so marks must differ in worth. */
export const isCrowd = (program: Program): boolean =>
  program.voters.length >= LEAST_GROUPS && program.maxGain > 1;

/** Undefined if condensing does not settle the region. */
export function searchCondensed(
  program: Program,
  meter: Meter,
  region: Region,
  evidence?: Evidence,
  { sampled = SAMPLED_VOTERS, shrinkage = LEAST_SHRINKAGE } = {},
): Outcome | undefined {
  const best = new BestBodies(program, region.open);
  const judged = new Map<string, Map<number, number>>();
  /** Offers the body at its real total, and gives its tolls. */
  const judge = (members: Body): Map<number, number> => {
    const body = best.representative(members);
    let byColumn = judged.get(body.join());
    if (byColumn) return byColumn;
    const { total, tolls, rounds } = solveTransport(program, tabulateBody(program, body));
    meter.steps += rounds;
    evidence?.noteTolls(body, tolls, total);
    best.offer(body, total);
    byColumn = new Map(body.map((column, member) => [column, tolls[member]]));
    judged.set(body.join(), byColumn);
    return byColumn;
  };

  const stops = (): boolean => meter.interrupted;
  const guess = searchEngine(sampleOf(program, sampled), new Meter(SAMPLE_STEPS, stops)).findBest(region);
  if (!guess.proven || !guess.best.first) return undefined;
  const floors = floorsBehind(program, judge(guess.best.first));
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const condensed = condense(program, floors);
    const small = condensed.program;
    if (small.columnGains.length * shrinkage > program.columnGains.length) return undefined;
    // The search passes over swaps of twins, so floors must not make twins of candidates who differ.
    if (new BestBodies(small, region.open).twinSets.length < best.twinSets.length) return undefined;
    // Totals there may be too low, so progress shows only its bound.
    const inner = new Meter(CONDENSED_STEPS, stops, (_body, _total, bound) =>
      meter.progress(best.first, best.total, () => bound),
    );
    const found = searchEngine(small, inner, evidence).findBest(region);
    meter.steps += inner.steps;
    if (inner.interruption === "limit" || found.best.overflowing) return undefined;
    const leaders = found.best.representatives;
    for (const body of leaders) if (!meter.interrupted) judge(body);
    if (meter.interruption) return { best, proven: false, bound: found.bound };
    if (best.total === found.best.total) {
      if (evidence) spreadPrices(evidence.refutation, program, condensed);
      return { best, proven: true, bound: best.total };
    }
    // The floors flattered that body, so they drop to where they no longer can.
    const lower = floorsBehind(program, judge(leaders[0]));
    for (let group = 0; group < floors.length; group++) floors[group] = Math.min(floors[group], lower[group]);
  }
  return undefined;
}

/** `otherwise` takes over whatever condensing does not settle. */
export function crowdEngine(program: Program, meter: Meter, otherwise: Engine, evidence?: Evidence): Engine {
  return {
    findBest: (region) => searchCondensed(program, meter, region, evidence) ?? otherwise.findBest(region),
    findTie: (region, total) => otherwise.findTie(region, total),
  };
}
