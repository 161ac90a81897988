import { byShare, cheapestOf, measure, narrow, tollOf, wholePrices } from "./bound";
import type { List, Refutation, Tolls } from "./certificate";
import { demand } from "./failure";
import { FallingPrices, type WalkBound } from "./falling";
import { ascending } from "./numbers";
import { costsOf, spend, STEPS_PER_PASS, type Program } from "./program";
import { BOUNDS_IN_A_WALK, type Progress } from "./progress";
import { quickWalk } from "./quick-walk";
import { confine, excludes, meetsQuotas, type Region } from "./quotas";
import type { Twins } from "./witnesses";

export interface Claim {
  program: Program;
  twins: Twins;
  /** Every allowed body in the region has a total above this… */
  limit: number;
  /** …but for those with these keys. */
  except: ReadonlySet<string>;
  /** By the key of the body that each rules out. */
  rivals: ReadonlyMap<string, Tolls>;
  progress: Progress;
}

export function tollsRuleOut({ program, limit }: Claim, body: number[], tolls: Tolls): boolean {
  const prices = cheapestOf(program, body, tolls)[program.depth - 1];
  return !narrow(program, { seated: body, open: [] }, measure(program, body, prices, tolls, 1), limit);
}

/** True if the region holds no body, or one that is accounted for. False if it holds several. */
function settled(claim: Claim, { seated, open }: Region, walkTolls?: Tolls): boolean {
  const need = claim.program.seats - seated.length;
  if (need > 0 && need <= open.length - 1) return false;
  if (need > open.length) return true;
  const body = ascending([...seated, ...open.slice(0, need)]);
  const key = claim.twins.key(body);
  const own = claim.rivals.get(key);
  demand(
    claim.except.has(key) ||
      !meetsQuotas(claim.program, body) ||
      (own && tollsRuleOut(claim, Object.keys(own).map(Number), own)) ||
      (walkTolls && tollsRuleOut(claim, body, walkTolls)),
    `The certificate does not rule out the body [${body}].`,
  );
  return true;
}

const within = ({ seated, open }: Region, id: number): Region => ({
  seated: [...seated, id],
  open: open.filter((other) => other !== id),
});

/** A body that leaves `id` out but holds an open twin is a swap of one that holds `id`, so it needs no proof of its own. */
function without(twins: Twins, { seated, open }: Region, id: number): Region {
  const alike = twins.of(id);
  return { seated, open: open.filter((other) => !alike.includes(other)) };
}

/** Seats one candidate at a time, and prices each group at what the members so far cost it. */
function walk(claim: Claim, start: Region, tolls: Tolls, premiums?: number[]): void {
  const { program, limit, twins } = claim;
  const ids = [...start.seated, ...start.open];
  if (ids.length < program.seats) return;
  spend(program, 20 * ids.length);
  const settle = (body: number[]): void => void settled(claim, { seated: body, open: [] }, tolls);
  if (!premiums && quickWalk(claim, start, tolls, settle)) return;
  const lowestToll = Math.min(...ids.map((id) => tollOf(tolls, id)));
  const ceiling = ids
    .map((id) => costsOf(program, id))
    .reduce((highest, costs) => highest.map((cost, group) => Math.max(cost, costs[group])))
    .map((cost) => cost + lowestToll);
  const measured = measure(program, ids, ceiling, tolls, 1, premiums);
  const falling = new FallingPrices(program, tolls, ids, ceiling, measured);
  // `part` is the region's part of the walk's progress, which its branches divide as they do its bodies.
  const descend = (region: Region, outer: WalkBound, part: number): void => {
    const bound = falling.within(outer, region, limit);
    let left = narrow(program, region, bound, limit);
    while (left && left.seated.length < program.seats) {
      const first = (part * (program.seats - left.seated.length)) / left.open.length;
      part -= first;
      descend(within(left, left.open[0]), bound, first);
      left = narrow(program, without(twins, left, left.open[0]), bound, limit);
    }
    if (left && region.seated.length === program.seats) settled(claim, left, tolls);
    else if (left) descend(left, bound, 0);
    claim.progress.advance(part);
  };
  descend({ ...start, open: byShare(start.open, measured.shares) }, falling.start, BOUNDS_IN_A_WALK);
}

/** `prices` are those of the bound before, from which packed prices are told. */
export function refute(
  claim: Claim,
  start: Region,
  { bounds, split, walk: tolls, premiums, exclusion }: Refutation<List>,
  prices?: Int32Array,
): void {
  const { program, limit } = claim;
  let region = confine(program, start);
  if (!region || start.seated.length > program.seats) return;
  spend(program, 0, STEPS_PER_PASS * program.costs.size);
  for (const { prices: given, tolls: own, grid, premiums: ownPremiums } of bounds) {
    prices = wholePrices(program, given, prices);
    const bound = measure(program, [...region.seated, ...region.open], prices, own, grid, ownPremiums);
    region = narrow(program, region, bound, limit);
    claim.progress.advance(1);
    if (!region) return;
  }
  if (tolls) return walk(claim, region, tolls, premiums);
  if (!split) {
    const [open, seated] = [region.open, region.seated].map(ascending);
    return demand(
      excludes(program, region, exclusion) || settled(claim, region),
      `The certificate does not cover the bodies that add some of [${open}] to [${seated}].`,
    );
  }
  // The bounds above may already have decided the candidate, and then one branch is empty.
  if (region.seated.includes(split.candidate)) return refute(claim, region, split.within, prices);
  if (!region.open.includes(split.candidate)) return refute(claim, region, split.without, prices);
  refute(claim, within(region, split.candidate), split.within, prices);
  refute(claim, without(claim.twins, region, split.candidate), split.without, prices);
}
