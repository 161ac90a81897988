// A walk comes down to this: each body that the walk's tolls do not rule out must be settled. So any true bounds may
// be used on the way, and for k = 1 these are stronger and quicker than those of the plain walk, with the same verdict.
import { tollOf } from "./bound";
import { byteCosts } from "./byte-costs";
import type { Tolls } from "./certificate";
import { spend, type Program } from "./program";
import { BOUNDS_IN_A_WALK, type Progress } from "./progress";
import { confine, type Region } from "./quotas";
import type { Twins } from "./witnesses";

/** With fewer open candidates, the plain walk ends before this one is ready. */
const FEWEST_OPEN = 12;
const DEEPEST_PLACE = 4;

interface Walked {
  program: Program;
  twins: Twins;
  limit: number;
  progress: Progress;
}

/** Drops those who are in no choice of `need` whose shares add up to at most `spare`. `open` is in order of share. */
function dropDearest(open: number[], need: number, shares: Float64Array, spare: number): void {
  let room = open.length < need ? -1 : spare;
  for (let at = 0; at < need && need <= open.length; at++) room -= shares[open[at]];
  if (room < 0) open.length = 0;
  else while (shares[open[open.length - 1]] - shares[open[need - 1]] > room) open.pop();
}

/** Calls `settle` for each body left, or one alike to it. False, with nothing checked, if the plain walk is needed. */
export function quickWalk(
  { program, twins, limit, progress }: Walked,
  start: Region,
  tolls: Tolls,
  settle: (body: number[]) => void,
): boolean {
  const ids = [...start.seated, ...start.open];
  const oneWinner =
    program.depth === 1 && program.places.every((places, at) => places === program.voters[at]);
  if (!oneWinner || start.open.length < FEWEST_OPEN || start.seated.length >= program.seats) return false;
  const all = ids.map((id) => tollOf(tolls, id));
  // Otherwise the verdict could depend on which of the twins a walk takes first.
  if (ids.some((id) => twins.of(id).some((twin) => ids.includes(twin) && tolls[twin] !== tolls[id])))
    return false;
  const largestTerm = 4 * Math.max(...all.map(Math.abs)) + 3 * program.highestCost;
  if (!Number.isSafeInteger((program.seats + 1) * program.electorate * largestTerm)) return false;
  const costs = byteCosts(program, ids, tolls, Math.min(...all));
  if (!costs) return false;
  const refunds: number[] = [];
  for (const id of ids) refunds[id] = tolls[id] * (tolls[id] > 0 ? program.most : program.least);
  const seated: number[] = [];
  const sharesByLevel = Array.from({ length: program.seats }, () => new Float64Array(refunds.length));

  /** Sorts `open` by share, and gives the base. No price is above a seated member's cost. */
  const measured = (open: number[], need: number, shares: Float64Array): number => {
    spend(program, 0, (open.length + 2) * (30 + costs.size / 16));
    // One of the members to come is likely to be among a group's first so many of those open.
    const likely = Math.ceil(open.length / need);
    const base = costs.price(seated.length, open, need > 1 && likely <= DEEPEST_PLACE ? likely : 0);
    for (let at = 0; at < open.length; at++) {
      const id = open[at];
      shares[id] = costs.share(id) - refunds[id];
      let to = at;
      for (; to > 0 && shares[open[to - 1]] > shares[id]; to--) open[to] = open[to - 1];
      open[to] = id;
    }
    return base;
  };

  const descend = (open: number[], refunded: number, part: number): void => {
    const need = program.seats - seated.length;
    const shares = sharesByLevel[seated.length];
    if (need === 0) settle([...seated]);
    while (need > 0) {
      open = confine(program, { seated, open })?.open ?? [];
      if (open.length < need) break;
      const spare = limit + refunded - measured(open, need, shares);
      dropDearest(open, need, shares, spare);
      if (open.length === 0) break;
      const [next, first] = [open[0], (part * need) / open.length];
      costs.seat(seated.length, next);
      seated.push(next);
      descend(open.slice(1), refunded + refunds[next], first);
      seated.pop();
      const alike = twins.of(next);
      open = open.filter((id) => !alike.includes(id));
      part -= first;
      dropDearest(open, need, shares, spare);
    }
    progress.advance(part);
  };

  for (const id of start.seated) costs.seat(seated.push(id) - 1, id);
  const refunded = seated.reduce((total, id) => total + refunds[id], 0);
  descend([...start.open], refunded, BOUNDS_IN_A_WALK);
  return true;
}
