import type { Refutation } from "@/lib/proof/certificate";
import type { Region } from "../engine";
import type { Body, Program } from "../program";
import type { Judge } from "../search/judge";
import { Branching, type Branch } from "./branching";
import { wholeTolls, type Point } from "./point";
import { Relaxation } from "./relaxation";
import { SparseBound } from "./sparse-bound";
import { firstPoint, typicalStep } from "./start";

// These set the speed alone: any values give the same result.
const ITERATIONS = 40;
/** A node is split once this many rounds close less than `LEAST_HEADWAY` of the gap that remains. */
const WINDOW = 3;
const LEAST_HEADWAY = 0.3;
/** The root's first body is taken once a window adds less than this part of the bound. */
const SETTLED = 0.003;
const MOST_ROUNDS = 200;
/** Each bound that decides anyone goes into the certificate, so one is used only if it decides this part of the open. */
const WORTH_RECORDING = 0.3;
/** The first scale of the prices, in typical steps. */
const FIRST_SCALE = 4;
/** The scale follows this part of the one observed. Following all of it feeds on itself. */
const DAMPING = 0.3;
/** With every member seated by more than this, the relaxation has in effect chosen a body. */
const NEARLY_WHOLE = 0.7;
/** Past this many values of 8 bytes in the waiting nodes, the search stays depth first. */
const MOST_VALUES_KEPT = 8_000_000;
const NODE_OVERHEAD = 2000;

interface Node extends Region {
  point: Point;
  scale: number;
  /** A body here that has been judged. No prices can rule out a tie, so the relaxation aims at the other bodies. */
  avoided?: Body;
  /** No body here that has yet to be judged has a total below this. */
  bound: number;
  branch?: Branch;
  proof?: Refutation;
}

/** Branch and bound on the linear relaxation: candidates in or out, in dives from the lowest bound. */
export class RelaxedTree {
  /** A node stays here until it is ruled out or split, so that these always cover every body not yet accounted for. */
  private readonly pending: Node[];
  private readonly root: Node;
  private readonly relaxation: Relaxation;
  private readonly prices: SparseBound;
  private readonly branching: Branching;
  private readonly unit: number;
  private rootPremiums?: number[];

  constructor(
    private readonly program: Program,
    private readonly judge: Judge,
    region: Region,
    proof?: Refutation,
  ) {
    this.unit = typicalStep(program);
    this.relaxation = new Relaxation(program);
    this.branching = new Branching(program.ids.length);
    this.prices = new SparseBound(program);
    const point = firstPoint(program, region);
    this.root = { ...region, point, scale: FIRST_SCALE * this.unit, bound: 0, proof };
    this.pending = [this.root];
  }

  get bound(): number {
    return Math.min(this.judge.best.total, ...this.pending.map((node) => node.bound));
  }

  get work(): number {
    return this.relaxation.work;
  }

  /** Once the root has been split: what its bounds left of the region, and its tolls and premiums there. */
  narrowed(): (Region & { tolls: Int32Array; premiums?: number[] }) | undefined {
    if (this.pending[0] === this.root) return undefined;
    const { seated, open, point } = this.root;
    const premiums = this.rootPremiums?.map((premium) => Math.floor(premium / this.prices.grid));
    return { seated, open, tolls: wholeTolls(this.program, point, [...seated, ...open]), premiums };
  }

  /** Pauses after each round of the relaxation, and ends when no node is left. */
  *rounds(): Generator<void, void> {
    for (let node = this.pending.at(-1); node; node = this.pending.at(-1)) {
      const ruledOut = yield* this.tighten(node);
      if (node.branch) this.branching.note(node.branch, ruledOut ? this.judge.cutoff : node.bound);
      this.pending.splice(-1, 1, ...(ruledOut ? [] : this.split(node)));
      if (ruledOut) this.turnToLowest();
    }
  }

  /** Judges the body nearest to the relaxation's present solution. */
  guess(): void {
    const node = this.pending.at(-1);
    if (node) this.judgeBody(node, this.nearestBody(node));
  }

  /** After each dive, the next starts from the lowest bound, where a better body is likeliest, while memory allows. */
  private turnToLowest(): void {
    const { pending, program } = this;
    if (
      pending.length === 0 ||
      pending.length * (program.columnGroups.length + program.voters.length + NODE_OVERHEAD) >
        MOST_VALUES_KEPT
    )
      return;
    const lowest = pending.reduce((a, b) => (b.bound <= a.bound ? b : a));
    pending.push(...pending.splice(pending.indexOf(lowest), 1));
  }

  private need({ seated }: Region): number {
    return this.program.seats - seated.length;
  }

  /** Raises the node's bound until it passes the cutoff (true) or stops gaining on it (false). */
  private *tighten(node: Node): Generator<void, boolean> {
    const { judge } = this;
    if (this.settleIfDecided(node)) return true;
    let records: number[] = [];
    for (let round = 1; ; round++) {
      this.reprice(node);
      const value = this.narrow(node, WORTH_RECORDING);
      if (value === undefined) return true;
      const record = Math.max(value, records.at(-1) ?? -Infinity);
      records.push(record);
      yield;
      const headway = record - (records.at(-1 - WINDOW) ?? -Infinity);
      const enough =
        judge.cutoff === Infinity
          ? SETTLED * Math.abs(record)
          : LEAST_HEADWAY * Math.max(1, judge.cutoff - record);
      if (headway > enough && round < MOST_ROUNDS) continue;
      const [cutoff, body] = [judge.cutoff, this.nearestBody(node)];
      if (this.boundOn(body) <= cutoff) this.judgeBody(node, body);
      const isSolution = body.every((column) => node.point.seated[column] > NEARLY_WHOLE);
      if (isSolution && !node.avoided && judge.knows(body)) [node.avoided, records] = [body, []];
      else if (judge.cutoff === cutoff) return this.narrow(node, 0) === undefined;
    }
  }

  private reprice(node: Node): void {
    const { relaxation } = this;
    if (node.avoided && !this.holds(node, node.avoided)) node.avoided = undefined;
    relaxation.improve(node.point, node, ITERATIONS, node.scale, node.avoided);
    const suited = Math.sqrt(node.scale * DAMPING * relaxation.observedScale(node.point));
    node.scale = Math.max(this.unit, Math.min(suited, 2 * node.scale, this.program.maxGain));
    this.prices.measure(node.point, node);
    if (node === this.root) this.rootPremiums = this.prices.premiums;
  }

  private holds({ seated, open }: Region, body: Body): boolean {
    return (
      seated.every((column) => body.includes(column)) &&
      open.filter((column) => body.includes(column)).length === body.length - seated.length
    );
  }

  private nearestBody(node: Node): number[] {
    const parts = node.point.seated;
    const order = node.open.toSorted((a, b) => parts[b] - parts[a] || a - b);
    const body = [...node.seated, ...order.slice(0, this.need(node))];
    const { allowed } = this.program;
    if (!allowed || allowed.includes(body)) return body;
    return allowed.build({ seated: node.seated, open: order }, ([first]) => first) ?? body;
  }

  private boundOn(body: Body): number {
    const { base, shares, grid } = this.prices;
    return body.reduce((sum, column) => sum + shares[column], base) / grid;
  }

  private judgeBody({ point }: Node, members: Body): void {
    this.judge.try(members, (body) => wholeTolls(this.program, point, body));
  }

  /** Drops the candidates for whom a quota has no room, and says whether any allowed body is left. */
  private keepToQuotas(node: Node): boolean {
    const { allowed } = this.program;
    if (!allowed) return true;
    const { exclusion } = allowed.complete(node);
    if (!exclusion) node.open = allowed.withRoom(node);
    else if (node.proof) node.proof.exclusion = exclusion;
    return !exclusion;
  }

  private settleIfDecided(node: Node): boolean {
    if (!this.keepToQuotas(node)) return true;
    const need = this.need(node);
    if (need > 0 && need < node.open.length) return false;
    if (need <= node.open.length) this.judgeBody(node, [...node.seated, ...node.open.slice(0, need)]);
    return true;
  }

  /**
   * At the latest prices, decides each candidate whose swap would pass the cutoff, if they are more than `leastPart` of
   * those open. Returns a bound on the bodies still to be judged, or nothing if none is left.
   */
  private narrow(node: Node, leastPart: number): number | undefined {
    const { prices, judge } = this;
    const { base, shares, grid } = prices;
    const need = this.need(node);
    const order = node.open.toSorted((a, b) => shares[a] - shares[b] || a - b);
    const body = [...node.seated, ...order.slice(0, need)];
    const cheapest = body.reduce((sum, column) => sum + shares[column], base);
    const room = judge.cutoff * grid - cheapest;
    const [lastIn, firstOut] = [shares[order[need - 1]], shares[order[need]]];
    const certain = order.slice(0, need).filter((column) => firstOut - shares[column] > room);
    const open = order.slice(certain.length).filter((column) => shares[column] - lastIn <= room);
    if (room < 0 || open.length < (1 - leastPart) * order.length) {
      node.proof?.bounds.push(prices.snapshot([...node.seated, ...node.open]));
      if (room < 0) return undefined;
      node.seated = [...node.seated, ...certain];
      node.open = open;
      if (this.settleIfDecided(node)) return undefined;
    }
    const value = (judge.knows(body) ? cheapest - lastIn + firstOut : cheapest) / grid;
    node.bound = Math.max(node.bound, Math.ceil(value));
    return value;
  }

  /** Branches on one candidate, and goes first the way that the relaxation leans. */
  private split(node: Node): Node[] {
    const { seated, open, point } = node;
    const { ids } = this.program;
    const pivot = this.branching.pivot(open, point.seated);
    const branchTo = (part: number): Branch => ({
      column: pivot,
      shift: part - point.seated[pivot],
      bound: node.bound,
    });
    const twins = this.judge.best.twinsOf(pivot);
    const branches = node.proof && { candidate: ids[pivot], within: { bounds: [] }, without: { bounds: [] } };
    if (node.proof) node.proof.split = branches;
    const within = {
      ...node,
      seated: [...seated, pivot],
      open: open.filter((column) => column !== pivot),
      point: point.clone(),
      branch: branchTo(1),
      proof: branches?.within,
    };
    // The bodies that leave the pivot out but hold a twin are swaps of those in the other branch.
    const without = {
      ...node,
      open: open.filter((column) => !twins.includes(column)),
      branch: branchTo(0),
      proof: branches?.without,
    };
    return point.seated[pivot] < 0.5 ? [within, without] : [without, within];
  }
}
