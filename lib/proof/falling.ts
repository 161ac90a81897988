// Keeps a walk's bound up to date as members are seated. Prices only fall, so a group that no longer adds to a
// candidate's share never will again, and an old share is never above the new one.
import { belowZero, type Bound, type Cheapest } from "./bound";
import type { Tolls } from "./certificate";
import { costsOf, spend, STEPS_PER_PASS, type Program } from "./program";
import type { Region } from "./quotas";

/** A bound on a grid of 1, at the prices in the last column of `cheapest`. */
export interface WalkBound extends Bound {
  cheapest: Cheapest;
  /** How many of the region's seated candidates the prices allow for. */
  seated: number;
  /** By id: only the first `live` groups of the list can cost less than their price. */
  lists: Int32Array[];
  live: number[];
}

/** The least that `seats` of these shares add up to, if `stale[from]` is one and none before it is. Both lists rise. */
function leastWith(fresh: number[], stale: number[], from: number, seats: number): number {
  let total = stale[from];
  for (let taken = 1, one = 0, other = from + 1; taken < seats; taken++)
    total +=
      other >= stale.length || (one < fresh.length && fresh[one] < stale[other])
        ? fresh[one++]
        : stale[other++];
  return total;
}

export class FallingPrices {
  readonly start: WalkBound;
  /** By id: the part of a share that prices do not change. */
  private readonly fixed: number[] = [];
  /** Room to use again, by the number seated, since the walk is at only one region with each number. */
  private readonly spare: Pick<WalkBound, "cheapest" | "lists">[] = [];

  /** `measured` is the bound of `ids` with every price at its ceiling. */
  constructor(
    private readonly program: Program,
    private readonly tolls: Tolls,
    ids: number[],
    ceiling: Int32Array,
    measured: Bound,
  ) {
    const cheapest = Array.from({ length: program.depth }, () => ceiling);
    const groups = ceiling.map((_, group) => group);
    const [lists, live] = [measured.shares.map(() => groups), measured.shares.map(() => groups.length)];
    this.start = { ...measured, cheapest, seated: 0, lists, live };
    const spare: Int32Array[] = [];
    for (const id of ids) this.fixed[id] = measured.shares[id] - this.belowPrices(this.start, id, spare);
  }

  /**
   * The bound of a region inside that of `outer`, whose open candidates are in the order of their shares there. Once an
   * old share is enough to rule its candidate out, it and those after it are left as they were.
   */
  within(outer: WalkBound, { seated, open }: Region, limit: number): WalkBound {
    const { program, fixed } = this;
    spend(program, 1, (program.depth * program.voters.length) / 8 + 5 * outer.shares.length);
    const { cheapest, lists: spare } = (this.spare[seated.length] ??= {
      cheapest: outer.cheapest.map((column) => column.slice()),
      lists: [],
    });
    cheapest.forEach((column, place) => column.set(outer.cheapest[place]));
    const [shares, lists, live] = [outer.shares.slice(), outer.lists.slice(), outer.live.slice()];
    const bound = { grid: 1, base: outer.base, shares, cheapest, seated: seated.length, lists, live };
    for (let at = outer.seated; at < seated.length; at++) this.seat(bound, seated[at]);
    let room = limit - bound.base;
    for (const id of seated) room -= shares[id] = fixed[id] + this.belowPrices(bound, id, spare);
    const need = program.seats - seated.length;
    const stale = open.map((id) => shares[id]);
    const fresh: number[] = [];
    for (let at = 0; at < open.length && need > 0 && leastWith(fresh, stale, at, need) <= room; at++) {
      const share = (shares[open[at]] = fixed[open[at]] + this.belowPrices(bound, open[at], spare));
      let place = at;
      for (; place > 0 && fresh[place - 1] > share; place--) fresh[place] = fresh[place - 1];
      fresh[place] = share;
    }
    return bound;
  }

  private seat(bound: WalkBound, id: number): void {
    const { places, depth, allowance } = this.program;
    const [list, costs, toll] = [bound.lists[id], costsOf(this.program, id), this.tolls[id] | 0];
    const count = bound.live[id];
    allowance.spend(3 * depth * count);
    let fall = 0;
    // The newcomer takes each place, or pushes the cost ahead of it down into it, if that is less.
    for (let place = depth - 1; place >= 0; place--) {
      const [column, ahead] = [bound.cheapest[place], bound.cheapest[Math.max(0, place - 1)]];
      for (let at = 0; at < count; at++) {
        const group = list[at];
        let cost = (costs[group] + toll) | 0;
        if (place > 0) cost -= belowZero(cost - ahead[group]);
        const change = belowZero((cost - column[group]) | 0);
        column[group] += change;
        if (place === depth - 1) fall += places[group] * change;
      }
    }
    bound.base += fall;
  }

  /** Σ v_j min(0, μ_ij + t_i − u_j). The groups that add to this become the candidate's list, in their order. */
  private belowPrices({ cheapest, lists, live }: WalkBound, id: number, spare: Int32Array[]): number {
    const count = live[id];
    if (count === 0) return 0;
    const { voters, allowance } = this.program;
    allowance.spend(2 * count + STEPS_PER_PASS);
    const [list, costs, toll] = [lists[id], costsOf(this.program, id), this.tolls[id] | 0];
    const prices = cheapest[cheapest.length - 1];
    if (!spare[id] || spare[id].length < count) spare[id] = new Int32Array(count);
    const next = (lists[id] = spare[id]);
    let total = 0;
    let kept = 0;
    for (let at = 0; at < count; at++) {
      const group = list[at];
      const net = (costs[group] + toll - prices[group]) | 0;
      total += voters[group] * belowZero(net);
      // Kept only if net is negative. A branch here would be mispredicted too often.
      next[kept] = group;
      kept += net >>> 31;
    }
    live[id] = kept;
    return total;
  }
}
