import { bestValues, everyMember, NO_VALUE, tabulateBody, type BodyTable } from "../assignment/body-table";
import { solveTransport } from "../assignment/transport";
import { BestBodies, bodyKey, choose } from "../best-bodies";
import type { Engine, Meter, Outcome, Region } from "../engine";
import { assignedDepth, type Body, type Program } from "../program";
import { Coverage } from "./coverage";
import { PriceBound } from "./prices";
import { coverageTotal, greedyBody, walk } from "./walk";

const T = (name: string, fallback: number): number => Number(process.env[name] ?? fallback);
const MEMORY = T("MEM", 0.7),
  STEP = T("STEP", 1),
  PATIENCE = T("PAT", 5),
  SHRINK = T("SHR", 0.5),
  MINSTEP = T("MINSTEP", 0.05),
  ROOTMIN = T("ROOTMIN", 0.02),
  MAXIT = T("MAXIT", 60),
  MARGIN = T("MARGIN", 0.002),
  MID = T("MID", 0.3),
  WALK = T("WALK", 2e6),
  EVERY = T("EVERY", 10),
  DEBUG = T("DEBUG", 0);
export const stats = { nodes: 0, its: 0, evals: 0, rounds: 0, ticks: 0 };

interface Node extends Region {
  prices: Float32Array;
  bound: number;
}

class Search {
  readonly best: BestBodies;
  private readonly pending: Node[] = [];
  private readonly tried = new Set<string>();
  private current?: Node;
  private looseness = Infinity;

  constructor(
    private readonly program: Program,
    private readonly meter: Meter,
    private readonly bound: PriceBound,
    private readonly coverage: Coverage,
    private readonly region: Region,
    private readonly goal?: number,
  ) {
    this.best = new BestBodies(program, region.open);
  }

  private get cutoff(): number {
    return this.goal ?? this.best.cutoff;
  }

  private get done(): boolean {
    return this.best.total === this.goal || this.meter.interrupted;
  }

  run(): Outcome {
    const { program, region, best } = this;
    const first = best.representative(greedyBody(this.coverage, region, program.seats));
    const table = tabulateBody(program, first);
    const transport = solveTransport(program, table);
    stats.rounds += transport.rounds;
    this.tried.add(bodyKey(first));
    best.offer(first, transport.total);
    this.pending.push({ ...region, prices: this.startingPrices(table, transport.tolls), bound: 0 });
    while (this.pending.length > 0 && !this.done) {
      this.current = this.pending.pop();
      if (this.current) this.explore(this.current);
      this.current = undefined;
    }
    return { best, proven: this.pending.length === 0, bound: this.lowestBound() };
  }

  private lowestBound(): number {
    return Math.min(
      this.best.total,
      this.current?.bound ?? Infinity,
      ...this.pending.map((node) => node.bound),
    );
  }

  private startingPrices(table: BodyTable, tolls: Int32Array): Float32Array {
    const depth = assignedDepth(this.program);
    const values = new Int32Array(depth + 1);
    const everyone = everyMember(table.members);
    const byRow = new Float32Array(table.rows);
    const part = this.program.winnersPerVoter.bottom === 1 ? MID : 0;
    for (let row = 0; row < table.rows; row++) {
      bestValues(table.gains, row * table.members, tolls, everyone, values);
      const drop = values[depth] === NO_VALUE ? 0 : values[depth - 1] - values[depth];
      byRow[row] = -(values[depth - 1] - part * drop) * this.bound.grid;
    }
    const prices = new Float32Array(table.rowOf.length);
    for (let group = 0; group < prices.length; group++) prices[group] = byRow[table.rowOf[group]];
    return prices;
  }

  private tryBody(members: readonly number[], warm: boolean): void {
    const body = this.best.representative(members);
    if (this.tried.has(bodyKey(body))) return;
    this.tried.add(bodyKey(body));
    const tolls = warm ? this.bound.tolls(body) : undefined;
    const transport = solveTransport(this.program, tabulateBody(this.program, body), tolls, this.cutoff);
    this.meter.steps += transport.rounds;
    stats.evals++;
    stats.rounds += transport.rounds;
    if (transport.total < this.best.total) this.looseness = Infinity;
    if (DEBUG) console.log("try", transport.total, transport.exact, transport.rounds);
    if (transport.exact) this.best.offer(body, transport.total);
  }

  private explore(node: Node): void {
    const { bound, program } = this;
    const { shares, grid } = bound;
    if (node.bound > this.cutoff) return;
    const root = stats.nodes++ === 0;
    let seated = [...node.seated];
    let open = [...node.open];
    bound.restart(node.prices);
    let record = -Infinity;
    let recordBody: number[] = [];
    let pace = STEP;
    let stalled = 0;
    const usage = new Float64Array(program.ids.length);
    for (let round = 0; ; round++) {
      let need = program.seats - seated.length;
      if (need > open.length) return;
      if (need === 0 || need === open.length)
        return this.tryBody([...seated, ...open.slice(0, need)], round > 0);
      this.meter.progress(this.best.first, this.best.total, () => this.lowestBound());
      if (this.done) return void this.pending.push(node);
      this.meter.steps++;
      stats.its++;
      bound.measure(seated);
      bound.measure(open);
      open.sort((a, b) => shares[a] - shares[b] || a - b);
      let body = [...seated, ...open.slice(0, need)];
      const cheapest = body.reduce((sum, column) => sum + shares[column], bound.base);
      const limit = this.cutoff * grid;
      const [lastIn, firstOut] = [shares[open[need - 1]], shares[open[need]]];
      let value = cheapest;
      if (cheapest - lastIn + firstOut > limit) {
        if (cheapest <= limit) this.tryBody(body, true);
        return;
      }
      if (this.tried.has(bodyKey(this.best.representative(body)))) {
        value += firstOut - lastIn;
        body = [...body.slice(0, -1), open[need]];
      }
      node.bound = Math.max(node.bound, Math.ceil(value / grid));
      if (DEBUG > 1) console.log(round, value / grid, this.cutoff, seated.length, open.length, pace);
      for (const column of open) usage[column] *= 0.9;
      for (const column of body) usage[column] += 0.1;
      if (value > record) {
        record = value;
        recordBody = body;
        stalled = 0;
        node.prices.set(bound.prices);
      } else if (++stalled >= PATIENCE) {
        pace *= SHRINK;
        stalled = 0;
      }
      if (root && round % EVERY === EVERY - 1)
        this.tryBody([...seated, ...open.toSorted((a, b) => usage[b] - usage[a]).slice(0, need)], true);
      seated = [
        ...seated,
        ...open.filter((column, at) => at < need && cheapest - shares[column] + firstOut > limit),
      ];
      open = open.filter((column, at) =>
        at < need
          ? cheapest - shares[column] + firstOut <= limit
          : cheapest - lastIn + shares[column] <= limit,
      );
      need = program.seats - seated.length;
      if (pace < (root ? ROOTMIN : MINSTEP) || (!root && round >= MAXIT) || choose(open.length, need) <= 2)
        break;
      const target =
        this.cutoff * grid + grid + (MARGIN * (program.worstTotal - this.cutoff) * grid) / program.seats;
      if (!bound.step(body, pace * (target - value), MEMORY)) break;
    }
    const need = program.seats - seated.length;
    open.sort((a, b) => usage[b] - usage[a] || a - b);
    void recordBody;
    this.tryBody([...seated, ...open.slice(0, need)], true);
    if (DEBUG)
      console.log(
        "node",
        this.pending.length,
        record / grid,
        this.cutoff,
        seated.length,
        open.length,
        stats.its,
      );
    if (this.worthWalking(open.length, need, node.bound)) {
      const finished = walk(this.coverage, { seated, open }, program.seats, {
        cutoff: () => this.cutoff,
        twinsOf: (column) => this.best.twinsOf(column),
        visit: (members) => this.tryBody(members, false),
        tick: () => {
          stats.ticks++;
          this.meter.steps++;
          this.meter.progress(this.best.first, this.best.total, () => this.lowestBound());
          return this.done;
        },
      });
      if (!finished) this.pending.push(node);
      return;
    }
    const pivot = open.reduce((a, b) => (Math.abs(usage[b] - 0.5) < Math.abs(usage[a] - 0.5) ? b : a));
    const twins = this.best.twinsOf(pivot);
    const without = { seated, open: open.filter((column) => !twins.includes(column)) };
    const within = { seated: [...seated, pivot], open: open.filter((column) => column !== pivot) };
    this.pending.push({ ...without, prices: node.prices, bound: node.bound });
    this.pending.push({ ...within, prices: node.prices.slice(), bound: node.bound });
  }

  private worthWalking(open: number, need: number, bound: number): boolean {
    if (need === 0 || !this.best.first || choose(open, need) > WALK) return false;
    if (this.looseness === Infinity)
      this.looseness = this.best.total - coverageTotal(this.coverage, this.best.first);
    return this.looseness <= Math.max(0, this.cutoff - bound);
  }
}

export function searchEngine(program: Program, meter: Meter): Engine {
  const bound = new PriceBound(program);
  const coverage = new Coverage(program);
  return {
    findBest: (region: Region): Outcome => new Search(program, meter, bound, coverage, region).run(),
    findTie(region: Region, total: number): Body | undefined {
      const { best } = new Search(program, meter, bound, coverage, region, total).run();
      return best.total === total ? best.first : undefined;
    },
  };
}
