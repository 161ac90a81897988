import type { Refutation } from "@/lib/proof/certificate";
import { tollsById, type Evidence } from "../certificate/evidence";
import type { Engine, Meter, Outcome, Region } from "../engine";
import type { Body, Program } from "../program";
import { greedyBody } from "../search/start";
import { Walk } from "../search/walk";
import { CoverBound } from "./bound";
import { Constituencies } from "./flow";
import { FlowJudge } from "./judge";
import { Relaxation } from "./relaxation";
import { CoverTree, type CoverNode } from "./tree";

/** A walk that keeps reaching worse bodies has a loose bound and is unlikely to finish, so that work is charged dearly. */
const JUDGING_SURCHARGE = 8;

/** Whether each voter has one winner, who costs 0 if approved and 1 if not. A total is then a number of voters. */
export const isCovering = ({ maxGain, worst, winnersPerVoter: k }: Program): boolean =>
  maxGain === 1 && k.top === k.bottom && worst.every((cost) => cost === 1);

/** The search for programs that pass `isCovering`. Settling a tie takes many searches, which share flows and cuts. */
export class CoverEngine implements Engine {
  private readonly constituencies: Constituencies;
  private readonly relaxation: Relaxation;
  private readonly prices: CoverBound;

  constructor(
    private readonly program: Program,
    private readonly meter: Meter,
    private readonly evidence?: Evidence,
  ) {
    this.constituencies = new Constituencies(program);
    this.relaxation = new Relaxation(program);
    this.prices = new CoverBound(program);
  }

  findBest(region: Region): Outcome {
    return this.search(region);
  }

  findTie(region: Region, total: number): Body | undefined {
    const { best } = this.search(region, total);
    return best.total === total ? best.first : undefined;
  }

  /** The tree and the walk take turns by work done, and the first to finish is the proof. */
  private search(region: Region, goal?: number): Outcome {
    const { program, meter, evidence, relaxation, prices } = this;
    const proof: Refutation | undefined = evidence && (evidence.refutation = { bounds: [] });
    const judge = new FlowJudge(program, meter, region, this.constituencies, goal, evidence);
    const { best } = judge;
    const start = greedyBody(program, region);
    if (!start) {
      if (proof) proof.exclusion = program.allowed?.complete(region).exclusion;
      return { best, proven: true, bound: Infinity };
    }
    judge.try(start);
    if (region.open.length === 0 || best.total === goal) return { best, proven: true, bound: best.total };

    const root: CoverNode = { ...region, bound: 0, proof };
    const tree = new CoverTree(program, judge, relaxation, prices, root);
    const rounds = tree.rounds();
    const bound = (): number => Math.min(best.total, ...tree.pending.map((node) => node.bound));
    const work = (): number => relaxation.work + prices.work + judge.work;
    let rival: { walk: Walk; proof: Refutation } | undefined;
    for (let walkCredit = 0; !judge.finished; meter.progress(best.first, best.total, bound)) {
      const [before, ties] = [work(), best.count];
      if (walkCredit > 0 && tree.pending[0] !== root) {
        rival ??= this.startWalk(judge, root);
        walkCredit -= rival.walk.advance() + (work() - before) * (best.count > ties ? 0 : JUDGING_SURCHARGE);
        if (!rival.walk.complete) continue;
        if (evidence) evidence.refutation = rival.proof;
        return { best, proven: true, bound: best.total };
      }
      if (rounds.next().done) return { best, proven: true, bound: best.total };
      meter.steps++;
      // The walk waits for the root, and earns nothing while the tree is listing ties.
      if (tree.pending[0] !== root && best.count <= ties) walkCredit += work() - before;
    }
    return { best, proven: false, bound: bound() };
  }

  /** Through what the root's bounds have left, under the tolls of the best body so far. */
  private startWalk(judge: FlowJudge, root: CoverNode): { walk: Walk; proof: Refutation } {
    const { program } = this;
    const columns = [...root.seated, ...root.open];
    const lowest = Math.min(...judge.bestTolls.values());
    const tolls = columns.map((column) => judge.bestTolls.get(column) ?? lowest);
    const byColumn = new Map(columns.map((column, at) => [column, tolls[at]]));
    return {
      walk: new Walk(program, this.meter, judge, root, byColumn),
      proof: { bounds: [...(root.proof?.bounds ?? [])], walk: tollsById(program, columns, tolls) },
    };
  }
}
