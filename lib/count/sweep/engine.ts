import type { Refutation } from "@/lib/proof/certificate";
import { choose } from "../best-bodies";
import { tollsById, type Evidence } from "../certificate/evidence";
import type { Engine, Meter, Outcome, Region } from "../engine";
import type { Body, Program } from "../program";
import { Judge } from "../search/judge";
import { plantTree } from "../search/root";
import { searchEngine } from "../search/search";
import { greedyBody } from "../search/start";
import { lacksStructure } from "./structure";
import { Sweep } from "./sweep";
import { fitsInBytes } from "./table";

/** With fewer bodies any search is quick, and with more no sweep would end. */
const [FEWEST_BODIES, MOST_BODIES] = [5e3, 1e13];
/** The sweep's turn is longer than the tree's by this many times the tree's gap, as a part of the best total. */
const SHARE_OF_GAP = 100;
/** Rounds of prices before the sweep joins in. They settle an election that has clear favourites. */
const HEAD_START = 25;

export function suitsSweep(program: Program): boolean {
  const { ids, seats, fixed } = program;
  const bodies = choose(ids.length - fixed.length, seats - fixed.length);
  return bodies >= FEWEST_BODIES && bodies <= MOST_BODIES && fitsInBytes(program) && lacksStructure(program);
}

/** Undefined, with nothing yet done, if the region cannot be swept. */
function search(program: Program, meter: Meter, region: Region, evidence?: Evidence): Outcome | undefined {
  const judge = new Judge(program, meter, region, undefined, evidence);
  const { best } = judge;
  const start = greedyBody(program, region);
  const sweep = start && Sweep.start(program, meter, judge, region, () => 0);
  if (!sweep) return undefined;
  judge.try(start);

  const proof: Refutation | undefined = evidence && (evidence.refutation = { bounds: [] });
  const { prices, tree, bound } = plantTree(program, judge, region, proof);
  const rounds = tree.rounds();
  for (let credit = 0, round = 0; !judge.finished; meter.progress(best.first, best.total, bound)) {
    const [priced, judged] = [prices.work, judge.work];
    if (credit > 0 && round >= HEAD_START) {
      const gap = (best.total - bound()) / (best.total || 1);
      // Much judging means that constituency sizes matter, which is the tree's strength, so it is charged in full.
      credit -= sweep.advance() / (1 + SHARE_OF_GAP * gap) + judge.work - judged;
      if (!sweep.complete) continue;
      if (evidence)
        evidence.refutation = {
          bounds: [],
          walk: tollsById(program, [...sweep.tolls.keys()], [...sweep.tolls.values()]),
        };
      return { best, proven: true, bound: best.total };
    }
    if (rounds.next().done) return { best, proven: true, bound: best.total };
    round++;
    meter.steps++;
    credit += prices.work - priced + judge.work - judged;
  }
  return { best, proven: false, bound: bound() };
}

/**
 * For ballots with no structure. The tree still takes turns, for the bound that it reports and in case it can finish
 * first. Needs no step limit: an interrupted search leaves no certificate.
 */
export function sweepEngine(program: Program, meter: Meter, evidence?: Evidence): Engine {
  const otherwise = searchEngine(program, meter, evidence);
  return {
    findBest: (region: Region): Outcome =>
      search(program, meter, region, evidence) ?? otherwise.findBest(region),
    findTie: (region: Region, total: number): Body | undefined => otherwise.findTie(region, total),
  };
}
