import type { Refutation } from "@/lib/proof/certificate";
import { tollsById, type Evidence } from "../certificate/evidence";
import type { Engine, Meter, Outcome, Region } from "../engine";
import type { Body, Program } from "../program";
import { Judge } from "./judge";
import type { PriceBound } from "./prices";
import { plantTree } from "./root";
import { greedyBody } from "./start";
import { Walk } from "./walk";

/** Rounds of prices before the walk joins in. Most real elections are settled, or much narrowed, by then. */
const HEAD_START = 25;
/** A walk that keeps reaching worse bodies has a loose bound and is unlikely to finish, so that work is charged dearly. */
const JUDGING_SURCHARGE = 8;

/** The best body's own tolls, and for the other candidates those that the prices suggest. */
function walkTolls({ bestTolls }: Judge, prices: PriceBound, { seated, open }: Region): Map<number, number> {
  const columns = [...seated, ...open];
  const guesses = prices.tolls(columns);
  const lowest = Math.min(...(bestTolls.size > 0 ? bestTolls.values() : guesses));
  return new Map(
    columns.map((column, at) => [column, bestTolls.get(column) ?? Math.max(lowest, guesses[at])]),
  );
}

/**
 * The tree and the walk each search the whole region, taking turns by work done and sharing the bodies that they
 * find, and the first to finish is the proof. Which is faster differs a hundredfold from one election to the next.
 * A `judge` that is given may total bodies on another program, in which none costs less than in this one.
 */
export function search(
  program: Program,
  meter: Meter,
  region: Region,
  goal?: number,
  evidence?: Evidence,
  judge = new Judge(program, meter, region, goal, evidence),
): Outcome {
  const proof: Refutation | undefined = evidence && (evidence.refutation = { bounds: [] });
  const { best } = judge;
  const start = best.first ?? greedyBody(program, region);
  if (!start) {
    if (proof) proof.exclusion = program.allowed?.complete(region).exclusion;
    return { best, proven: true, bound: Infinity };
  }
  judge.try(start);
  if (region.open.length === 0 || best.total === goal) return { best, proven: true, bound: best.total };

  const { prices, root, tree, bound } = plantTree(program, judge, region, proof);
  const rounds = tree.rounds();
  let walk: Walk | undefined;
  let walkProof: Refutation = { bounds: [] };
  let walkCredit = 0;
  let atRoot = true;
  for (let round = 0; !judge.finished;) {
    const judged = judge.work;
    if (walkCredit > 0 && (round >= HEAD_START || !atRoot)) {
      if (!walk) {
        const tolls = walkTolls(judge, prices, root);
        const premiums = root.premiums?.map((premium) => Math.floor(premium / prices.grid));
        walk = new Walk(program, meter, judge, root, tolls, premiums);
        walkProof = {
          bounds: [...(root.proof?.bounds ?? [])],
          walk: tollsById(program, [...tolls.keys()], [...tolls.values()]),
          ...(premiums && { premiums }),
        };
      }
      const ties = best.count;
      walkCredit -= walk.advance() + (best.count > ties ? 0 : JUDGING_SURCHARGE * (judge.work - judged));
      if (walk.complete && evidence) evidence.refutation = walkProof;
      if (walk.complete) return { best, proven: true, bound: best.total };
    } else {
      const priced = prices.work;
      if (rounds.next().done) return { best, proven: true, bound: best.total };
      round++;
      meter.steps++;
      walkCredit += prices.work - priced + judge.work - judged;
      // The root has now narrowed the field all it will, so the walk starts again on that, with better tolls.
      if (atRoot && tree.pending[0] !== root) [walk, atRoot] = [undefined, false];
    }
    meter.progress(best.first, best.total, bound);
  }
  if (evidence && goal === undefined) tree.sealProofs();
  return { best, proven: false, bound: bound() };
}

export function searchEngine(program: Program, meter: Meter, evidence?: Evidence): Engine {
  return {
    findBest: (region: Region): Outcome => search(program, meter, region, undefined, evidence),
    findTie: (region: Region, total: number): Body | undefined =>
      search(program, meter, region, total, evidence).best.first,
  };
}
