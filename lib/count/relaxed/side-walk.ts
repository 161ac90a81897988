import type { Refutation } from "@/lib/proof/certificate";
import { tollsById } from "../certificate/evidence";
import type { Meter } from "../engine";
import type { Program } from "../program";
import type { Judge } from "../search/judge";
import { Walk } from "../search/walk";
import type { RelaxedTree } from "./tree";

/** The walk's work for each unit of the tree's. */
const SHARE = 0.25;

/**
 * A walk of whatever the tree's root leaves, on a small share of the work. It seldom finishes first, but where there
 * are very many ties it reaches each for a small part of what a node costs the tree.
 */
export class SideWalk {
  private walk?: Walk;
  private tolls = new Map<number, number>();
  private premiums?: number[];
  private credit = 0;

  constructor(
    private readonly program: Program,
    private readonly meter: Meter,
    private readonly judge: Judge,
    private readonly tree: RelaxedTree,
  ) {}

  /** Follows this much work by the tree. True once the walk has accounted for every body. */
  takeTurn(treeWork: number): boolean {
    const { judge } = this;
    const walk = (this.walk ??= this.start());
    if (!walk) return false;
    const allowance = SHARE * treeWork;
    for (this.credit += allowance; this.credit > 0 && !walk.complete && !judge.finished;) {
      const [judged, ties] = [judge.work, judge.best.count];
      this.credit -= walk.advance() + judge.work - judged;
      if (judge.best.count > ties) this.credit = allowance;
    }
    return walk.complete;
  }

  /** What follows the root's bounds in the proof, once the walk is complete. */
  refutation(): Omit<Refutation, "bounds"> {
    const { program, tolls, premiums } = this;
    return {
      walk: tollsById(program, [...tolls.keys()], [...tolls.values()]),
      ...(premiums && { premiums }),
    };
  }

  /** With the best body's own tolls, and the relaxation's for the other candidates. */
  private start(): Walk | undefined {
    const root = this.tree.narrowed();
    if (!root) return undefined;
    const { bestTolls } = this.judge;
    const lowest = Math.min(...(bestTolls.size > 0 ? bestTolls.values() : root.tolls));
    [...root.seated, ...root.open].forEach((column, at) =>
      this.tolls.set(column, bestTolls.get(column) ?? Math.max(lowest, root.tolls[at])),
    );
    this.premiums = root.premiums;
    return new Walk(this.program, this.meter, this.judge, root, this.tolls, this.premiums);
  }
}
