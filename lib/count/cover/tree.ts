import type { Refutation } from "@/lib/proof/certificate";
import type { Region } from "../engine";
import type { Program } from "../program";
import type { CoverBound } from "./bound";
import { BranchGains, type Branch } from "./gains";
import type { FlowJudge } from "./judge";
import type { Relaxation } from "./relaxation";

// These set the speed alone: any values give the same result.
/** A node is split once this many rounds of cuts close less than `LEAST_HEADWAY` of the gap that remains. */
const WINDOW = 4;
const ROOT_WINDOW = 30;
const LEAST_HEADWAY = 0.1;
/** Rounds between bounds in whole numbers, while the cuts are still gaining. */
const ROUNDS_BETWEEN_BOUNDS = 10;
/** A part of a seat this near 0 or 1 is taken for whole. */
const WHOLE = 1e-6;
/** The estimate must pass the cutoff by this many voters before a bound is expected to. */
const MARGIN = 0.01;

export interface CoverNode extends Region {
  /** No body here that has yet to be tried has a total below this. */
  bound: number;
  /** Filled in as the node is narrowed and split, when a certificate is wanted. */
  proof?: Refutation;
  /** If the node came from a split on part of a seat. */
  branch?: Branch;
}

/** Branch and cut: candidates in or out, depth first. The relaxation proposes prices, and `CoverBound` decides. */
export class CoverTree {
  /** A node stays here until it is ruled out or split, so that these always cover every body not yet accounted for. */
  readonly pending: CoverNode[];
  /** Of the latest bound. */
  private shares: Float64Array;
  private readonly gains: BranchGains;

  constructor(
    private readonly program: Program,
    private readonly judge: FlowJudge,
    private readonly relaxation: Relaxation,
    private readonly prices: CoverBound,
    private readonly root: CoverNode,
  ) {
    this.pending = [root];
    this.gains = new BranchGains(program.ids.length);
    this.shares = new Float64Array(program.ids.length);
  }

  /** Pauses after each solve of the relaxation, and ends when no node is left. */
  *rounds(): Generator<void, void> {
    for (let node = this.pending.at(-1); node; node = this.pending.at(-1)) {
      const ruledOut = this.settleIfDecided(node) || (yield* this.tighten(node));
      this.pending.splice(-1, 1, ...(ruledOut ? [] : this.split(node)));
    }
  }

  private need(node: Region): number {
    return this.program.seats - node.seated.length;
  }

  /** Adds cuts until the node's bound passes the cutoff (true) or stops gaining on it (false). */
  private *tighten(node: CoverNode): Generator<void, boolean> {
    const { relaxation, judge } = this;
    const window = node === this.root ? ROOT_WINDOW : WINDOW;
    const values: number[] = [];
    for (let round = 1; ; round++) {
      yield;
      if (!relaxation.solve(node)) return false;
      const value = (values[round] = relaxation.value);
      if (round === 1 && node.branch) this.gains.note(node.branch, value);
      if (value > judge.cutoff + MARGIN) return this.narrow(node);
      const gap = judge.cutoff + 1 - value;
      const stalled = round > window && !(value - values[round - window] > LEAST_HEADWAY * gap);
      if (round % ROUNDS_BETWEEN_BOUNDS === 0) {
        judge.guess(this.rounded(node));
        if (this.narrow(node)) return true;
      }
      const uncovered = !stalled && relaxation.cutUncovered();
      if (!uncovered) judge.guess(this.rounded(node));
      // A flow costs many times more than the other cuts, and in most elections nobody is crowded.
      const crowded =
        !stalled && (relaxation.crowded || (!uncovered && judge.crowded)) && relaxation.cutCrowded();
      if (!uncovered && !crowded) return this.narrow(node);
    }
  }

  /** Drops the candidates for whom a quota has no room. True if that leaves at most one body, which is then tried. */
  private settleIfDecided(node: CoverNode): boolean {
    const { allowed } = this.program;
    if (allowed) {
      const { exclusion } = allowed.complete(node);
      if (exclusion && node.proof) node.proof.exclusion = exclusion;
      if (exclusion) return true;
      node.open = allowed.withRoom(node);
    }
    const need = this.need(node);
    if (need > 0 && need < node.open.length) return false;
    if (need <= node.open.length) this.judge.try([...node.seated, ...node.open.slice(0, need)]);
    return true;
  }

  /** Decides each candidate whose swap would take the bound past the cutoff. True if no body is left. */
  private narrow(node: CoverNode): boolean {
    const { prices } = this;
    const { base, shares } = prices.measure(this.relaxation.duals);
    this.shares = shares;
    const need = this.need(node);
    const order = node.open.toSorted((a, b) => shares[a] - shares[b] || a - b);
    const cheapest = [...node.seated, ...order.slice(0, need)].reduce(
      (sum, column) => sum + shares[column],
      base,
    );
    const room = this.judge.cutoff * prices.grid - cheapest;
    const [lastIn, firstOut] = [shares[order[need - 1]], shares[order[need]]];
    const certain = order.slice(0, need).filter((column) => firstOut - shares[column] > room);
    const open = order.slice(certain.length).filter((column) => shares[column] - lastIn <= room);
    node.bound = Math.max(node.bound, Math.ceil(cheapest / prices.grid));
    if (room >= 0 && open.length === order.length) return false;
    node.proof?.bounds.push(prices.snapshot([...node.seated, ...node.open]));
    if (room < 0) return true;
    node.seated = [...node.seated, ...certain];
    node.open = open;
    return this.settleIfDecided(node);
  }

  /** The body nearest to the relaxation's solution. */
  private rounded(node: CoverNode): number[] {
    const { parts } = this.relaxation;
    const { allowed } = this.program;
    const open = node.open.toSorted((a, b) => parts[b] - parts[a] || a - b);
    const body = [...node.seated, ...open.slice(0, this.need(node))];
    return (
      (allowed?.includes(body) === false && allowed.build({ ...node, open }, ([first]) => first)) || body
    );
  }

  /**
   * The candidate in doubt whose branches promise most. If none is in doubt, the solution is a body and its ties
   * are sought. The surest member then comes first, so that one proof of their seat serves for all the ties.
   */
  private pivot({ open }: Region): number {
    const { parts } = this.relaxation;
    const { columnStarts } = this.program;
    const doubt = (column: number): number => parts[column] * (1 - parts[column]);
    const weight = (column: number): number =>
      this.gains.promise(column, parts[column]) * (1 + columnStarts[column + 1] - columnStarts[column]);
    const doubtful = open.filter((column) => doubt(column) > WHOLE);
    if (doubtful.length > 0) return doubtful.reduce((a, b) => (weight(b) > weight(a) ? b : a));
    const members = open.filter((column) => parts[column] > 1 / 2);
    return (members.length > 0 ? members : open).reduce((a, b) => (this.shares[b] < this.shares[a] ? b : a));
  }

  private split(node: CoverNode): CoverNode[] {
    const { seated, open, bound } = node;
    const pivot = this.pivot(node);
    const twins = this.judge.best.twinsOf(pivot);
    const branches = node.proof && {
      candidate: this.program.ids[pivot],
      within: { bounds: [] },
      without: { bounds: [] },
    };
    if (node.proof) node.proof.split = branches;
    const { parts, value } = this.relaxation;
    const branch = (change: number): Branch | undefined =>
      parts[pivot] * (1 - parts[pivot]) > WHOLE ? { column: pivot, change, value } : undefined;
    return [
      // The bodies that leave the pivot out but hold a twin are swaps of those in the other branch.
      {
        seated,
        open: open.filter((column) => !twins.includes(column)),
        bound,
        proof: branches?.without,
        branch: branch(-parts[pivot]),
      },
      {
        seated: [...seated, pivot],
        open: open.filter((column) => column !== pivot),
        bound,
        proof: branches?.within,
        branch: branch(1 - parts[pivot]),
      },
    ];
  }
}
