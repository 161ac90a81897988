import type { Outcome } from "./jobs";

/** A finished count, with the keys of the levels that it filled. */
export interface Counted extends Outcome {
  keys: number[];
}

export interface Changes {
  cameIn: number[];
  wentOut: number[];
  /** Those who kept a seat, but on another level. */
  moved: number[];
}

const seatsOf = ({ result, keys }: Counted): Map<number, number> =>
  new Map(result.levels.flatMap(({ winners }, at) => winners.map((id) => [id, keys[at]] as const)));

export function changesBetween(before: Counted, after: Counted): Changes {
  const [was, is] = [seatsOf(before), seatsOf(after)];
  return {
    cameIn: [...is.keys()].filter((id) => !was.has(id)),
    wentOut: [...was.keys()].filter((id) => !is.has(id)),
    moved: [...is.keys()].filter((id) => was.has(id) && was.get(id) !== is.get(id)),
  };
}
