// The linear relaxation of a program with one winner a voter, solved roughly by the primal-dual hybrid gradient method
// with Halpern's anchor. It only steers: nothing here rules a body out.
//
// A candidate is seated in part, y, and takes a part x ≤ y of each group that marks them, to a load of at most U·y.
// Load beyond L·y is surplus, and the surpluses add up to at most n − m·L. Voters who are left over gain nothing, and
// fill the places that are left over, so only marks need variables.
import type { Region } from "../engine";
import type { Body, Program } from "../program";
import { Core } from "./core";
import { HeadCounts } from "./head-counts";
import { Point } from "./point";

/** Marks join the core when they are within this part of the scale of being worth using. */
const MARGIN = 0.4;

export class Relaxation {
  /** Roughly the marks visited so far. */
  work = 0;
  private readonly core: Core;
  private readonly anchor: Point;
  private readonly priceSteps: Float64Array;
  /** By column, over the core: the voters who mark it, and the rents that they pay. */
  private readonly marked: Float64Array;
  private readonly rents: Float64Array;

  /** By column: its part of a seat, reflected in the latest step. */
  private readonly farSeats: Float64Array;

  constructor(private readonly program: Program) {
    this.farSeats = new Float64Array(program.ids.length);
    this.anchor = new Point(program);
    this.core = new Core(program);
    this.priceSteps = new Float64Array(program.voters.length);
    this.marked = new Float64Array(program.ids.length);
    this.rents = new Float64Array(program.ids.length);
  }

  /**
   * Moves the point towards the region's optimum. `scale` is how far its prices are likely to be from their best values,
   * in units of cost. With `avoided`, at least one seat must go to someone outside that body.
   */
  improve(point: Point, region: Region, iterations: number, scale: number, avoided?: Body): void {
    const { core, priceSteps, marked, rents } = this;
    const columns = [...region.seated, ...region.open];
    core.gather(point, columns, MARGIN * scale);
    const counts = new HeadCounts(this.program, region, avoided);
    for (const column of region.seated) point.seated[column] = 1;
    this.anchor.copyAllButMarks(point);
    priceSteps.fill(0);
    columns.forEach((column, at) => {
      marked[column] = rents[column] = 0;
      for (let mark = core.starts[at]; mark < core.starts[at + 1]; mark++) {
        priceSteps[core.groups[mark]]++;
        marked[column] += core.voters[mark];
        rents[column] += core.voters[mark] * core.rents[mark];
      }
    });
    for (let group = 0; group < priceSteps.length; group++)
      priceSteps[group] = scale / (priceSteps[group] || 1);
    for (let done = 1; done <= iterations; done++) {
      // The last step is a plain one, since a reflected point may lie outside the bounds.
      const [reflected, own] = done < iterations ? [done / (done + 1), 0] : [0.5, 0.5];
      this.moveColumns(point, counts, columns, region.seated.length, scale, reflected, own);
      this.movePrices(point, reflected, own);
    }
    core.scatter(point);
    this.work += iterations * (core.size + priceSteps.length + 10 * columns.length);
  }

  /** How far the prices went in the latest call for each step of the parts: the scale that would have suited it. */
  observedScale(point: Point): number {
    const { anchor, core } = this;
    const { voters } = this.program;
    let [priceTravel, partTravel] = [0, 0];
    for (let mark = 0; mark < core.size; mark++) {
      const group = core.groups[mark];
      const price = point.prices[group] - anchor.prices[group];
      const rent = core.rents[mark] - core.firstRents[mark];
      const part = core.parts[mark] - core.firstParts[mark];
      priceTravel += voters[group] * (price * price + rent * rent);
      partTravel += voters[group] * part * part;
    }
    return Math.sqrt(priceTravel / (partTravel + 1e-12));
  }

  /** Each variable becomes a mixture of its reflection in one step, its own value and its anchor. */
  private moveColumns(
    point: Point,
    counts: HeadCounts,
    columns: number[],
    fixed: number,
    scale: number,
    reflected: number,
    own: number,
  ): void {
    const { minConstituency: least, maxConstituency, electorate, seats } = this.program;
    const { anchor, core, marked, rents, farSeats } = this;
    const { seated, fullTolls, surplusTolls, surpluses, premiums } = point;
    const anchored = 1 - reflected - own;
    const mix = (next: number, now: number, first: number): number =>
      reflected * (2 * next - now) + own * now + anchored * first;
    const even = electorate / seats;
    const uneven = least > 0 && least < maxConstituency;
    // Each step is one over the sum of its row or column of the constraints, which is what makes the method converge.
    const partStep = 1 / ((uneven ? 4 : 3) * scale);
    counts.charge(point);
    let surplusTaken = 0;
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at];
      const most = Math.min(maxConstituency, marked[column] + even);
      const [full, over, was] = [fullTolls[column], surplusTolls[column], seated[column]];
      const profit = rents[column] + most * full + least * over - even * counts.charges[column];
      const seatStep =
        1 / (scale * (marked[column] + most + even * counts.memberships[column] + (uneven ? least : 0)));
      const next = at < fixed ? 1 : Math.min(1, Math.max(0, was + seatStep * profit));
      const seat = 2 * next - was;
      core.move(at, full + over, seat, partStep, scale / 2, reflected, own);
      const { load } = core;
      rents[column] = core.rent;
      farSeats[column] = seat;
      seated[column] = mix(next, was, anchor.seated[column]);
      const nextFull = Math.max(0, full + (scale * (load - most * seat)) / (marked[column] + most));
      fullTolls[column] = mix(nextFull, full, anchor.fullTolls[column]);
      if (!uneven) continue;
      const surplus = surpluses[column];
      const nextSurplus = Math.max(0, surplus + (even * (over - point.surplusPrice)) / (2 * scale));
      const excess = load - least * seat - (2 * nextSurplus - surplus);
      const nextOver = Math.max(0, over + (scale * excess) / (marked[column] + least + even));
      surplusTaken += 2 * nextSurplus - surplus;
      surpluses[column] = mix(nextSurplus, surplus, anchor.surpluses[column]);
      surplusTolls[column] = mix(nextOver, over, anchor.surplusTolls[column]);
    }
    for (let at = 0; at < premiums.length; at++) {
      premiums[at] = mix(
        counts.nextPremium(at, premiums[at], farSeats, scale),
        premiums[at],
        anchor.premiums[at],
      );
    }
    if (!uneven) return;
    const { surplusPrice } = point;
    const surplusRise = (scale * (surplusTaken - (electorate - seats * least))) / (even * columns.length);
    point.surplusPrice = mix(Math.max(0, surplusPrice + surplusRise), surplusPrice, anchor.surplusPrice);
  }

  private movePrices({ prices }: Point, reflected: number, own: number): void {
    const { priceSteps } = this;
    const { ceilings, covered } = this.core;
    const first = this.anchor.prices;
    const anchored = 1 - reflected - own;
    for (let group = 0; group < prices.length; group++) {
      const price = prices[group];
      const raw = price + priceSteps[group] * (1 - covered[group]) - ceilings[group];
      prices[group] =
        reflected * (raw - Math.abs(raw) + 2 * ceilings[group] - price) +
        own * price +
        anchored * first[group];
      covered[group] = 0;
    }
  }
}
