import type { Region } from "../engine";
import type { Coverage } from "./coverage";

export interface Walker {
  /** Bodies whose total is certainly above this are skipped. */
  cutoff(): number;
  twinsOf(column: number): readonly number[];
  visit(members: readonly number[]): void;
  /** Called for each member tried. True ends the walk. */
  tick(): boolean;
}

function withSeated<T>(coverage: Coverage, members: readonly number[], work: () => T): T {
  for (const column of members) coverage.seat(column);
  const result = work();
  members.forEach(() => coverage.unseat());
  return result;
}

/** Adds the candidate who saves most, seat by seat. */
export function greedyBody(coverage: Coverage, { seated, open }: Region, seats: number): number[] {
  const extend = (members: number[], left: readonly number[]): number[] => {
    if (members.length === seats) return members;
    const next = left.reduce((a, b) => (coverage.savings[b] > coverage.savings[a] ? b : a));
    const rest = left.filter((column) => column !== next);
    return withSeated(coverage, [next], () => extend([...members, next], rest));
  };
  return withSeated(coverage, seated, () => extend([...seated], open));
}

export const coverageTotal = (coverage: Coverage, body: readonly number[]): number =>
  withSeated(coverage, body, () => coverage.total);

/**
 * Visits every body in the region that its coverage does not rule out. A step costs a small part of one pass over
 * the ballots, so this wins where prices prove little. False if the walker ended it early.
 */
export function walk(coverage: Coverage, region: Region, seats: number, walker: Walker): boolean {
  const descend = (members: readonly number[], open: readonly number[]): boolean => {
    const need = seats - members.length;
    const { total, savings } = coverage;
    let left = open.toSorted((a, b) => savings[b] - savings[a] || a - b);
    while (left.length >= need) {
      let bound = total;
      for (let at = 0; at < need; at++) bound -= savings[left[at]];
      if (bound > walker.cutoff()) break;
      if (walker.tick()) return false;
      const next = left[0];
      const rest = left.slice(1);
      if (need === 1) walker.visit([...members, next]);
      else if (!withSeated(coverage, [next], () => descend([...members, next], rest))) return false;
      const twins = walker.twinsOf(next);
      left = twins.length > 1 ? rest.filter((column) => !twins.includes(column)) : rest;
    }
    return true;
  };
  return withSeated(coverage, region.seated, () => descend(region.seated, region.open));
}
