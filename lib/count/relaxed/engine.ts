import type { Refutation } from "@/lib/proof/certificate";
import type { Evidence } from "../certificate/evidence";
import type { Engine, Meter, Outcome, Region } from "../engine";
import type { Body, Program } from "../program";
import { Judge } from "../search/judge";
import { lacksStructure } from "../sweep/structure";
import { SideWalk } from "./side-walk";
import { RelaxedTree } from "./tree";

function search(program: Program, meter: Meter, region: Region, goal?: number, evidence?: Evidence): Outcome {
  const proof: Refutation | undefined = evidence && (evidence.refutation = { bounds: [] });
  const judge = new Judge(program, meter, region, goal, evidence);
  const { best } = judge;
  const tree = new RelaxedTree(program, judge, region, proof);
  const rounds = tree.rounds();
  const walker = new SideWalk(program, meter, judge, tree);
  do {
    const worked = tree.work;
    if (rounds.next().done) return { best, proven: true, bound: best.total };
    meter.steps++;
    if (walker.takeTurn(tree.work - worked)) {
      if (evidence && proof) evidence.refutation = { bounds: proof.bounds, ...walker.refutation() };
      return { best, proven: true, bound: best.total };
    }
    meter.progress(best.first, best.total, () => tree.bound);
  } while (!judge.finished);
  if (!best.first) tree.guess();
  return { best, proven: false, bound: tree.bound };
}

/** Needs one winner a voter and no step limit: an interrupted search leaves no certificate. */
export function relaxedEngine(program: Program, meter: Meter, evidence?: Evidence): Engine {
  return {
    findBest: (region: Region): Outcome => search(program, meter, region, undefined, evidence),
    findTie: (region: Region, total: number): Body | undefined =>
      search(program, meter, region, total, evidence).best.first,
  };
}

/** With fewer seats, the cheaper rounds of the plain search and its walk finish first, unless the field is large. */
const FEWEST_SEATS = 20;
const LARGE_FIELD = { candidates: 100, seats: 10 };
/** In a smaller field with more marks, the rounds that the relaxation saves do not make up for what each costs. */
const SMALL_FIELD = { candidates: 70, marks: 150_000 };
/** The relaxation takes about 70 bytes a mark, and 8 more for each level of the tree. */
const MOST_MARKS = 1_000_000;

export function suitsRelaxation(program: Program): boolean {
  const { winnersPerVoter: k, ids, seats, fixed, columnGroups } = program;
  if (k.top !== k.bottom || columnGroups.length > MOST_MARKS) return false;
  const [open, need] = [ids.length - fixed.length, seats - fixed.length];
  if (open < SMALL_FIELD.candidates && columnGroups.length > SMALL_FIELD.marks) return false;
  if (need >= FEWEST_SEATS) return true;
  return open >= LARGE_FIELD.candidates && need >= LARGE_FIELD.seats && !lacksStructure(program);
}
