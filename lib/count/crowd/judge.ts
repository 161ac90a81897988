import { tabulateBody } from "../assignment/body-table";
import { solveTransport } from "../assignment/transport";
import { bodyKey } from "../best-bodies";
import type { Meter, Region } from "../engine";
import type { Body, Program } from "../program";
import { Judge } from "../search/judge";

/** Totals a body on the real ballots only if it is still in the running on the condensed ones. */
export class ScreeningJudge extends Judge {
  screen?: Program;
  /** The bodies that passed the screen and then proved worse than the best. */
  flattered = 0;
  private readonly screenedOut = new Set<string>();

  constructor(
    private readonly whole: Program,
    meter: Meter,
    region: Region,
  ) {
    super(whole, meter, region);
  }

  override knows(members: readonly number[]): boolean {
    return super.knows(members) || this.screenedOut.has(bodyKey(this.best.representative(members)));
  }

  override try(members: readonly number[], guessTolls?: (body: Body) => Int32Array): void {
    const { screen, best } = this;
    if (!screen) return super.try(members, guessTolls);
    if (this.whole.allowed?.includes(members) === false || this.knows(members)) return;
    const body = best.representative(members);
    const table = tabulateBody(screen, body);
    const { total, tolls, rounds } = solveTransport(screen, table, guessTolls?.(body), this.cutoff);
    this.work += 2 * screen.columnGains.length + rounds * 3 * table.gains.length;
    if (total > this.cutoff) return void this.screenedOut.add(bodyKey(body));
    const [least, ties] = [best.total, best.count];
    super.try(body, () => tolls);
    if (best.total === least && best.count === ties) this.flattered++;
  }
}
