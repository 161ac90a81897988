import type { BallotBox } from "./ballot-box";
import { copyMarks, numberGroups, spellBallots, weighGroups } from "./grouping-loops";

/** A mark's new rank or score. Zero drops the mark. */
export type Rewrite = (candidate: number, value: number) => number;

function rewritten(box: BallotBox, rewrite: Rewrite): BallotBox {
  const { candidates, values: given, starts } = box;
  const values = new Uint16Array(given.length);
  for (let mark = starts[0], end = starts[starts.length - 1]; mark < end; mark++)
    values[mark] = rewrite(candidates[mark], given[mark]);
  return { ...box, values };
}

/**
 * Rewrites every mark, then sorts the ballots by content and merges like ones. The result is the same whatever
 * the order of the ballots, and a group with no marks, if there is one, comes first.
 */
export function groupBallots(box: BallotBox, ranked: boolean, rewrite?: Rewrite): BallotBox {
  const size = box.starts.length - 1;
  const spelling = { symbols: new Int32Array(box.candidates.length), from: new Uint32Array(size + 1) };
  spellBallots(rewrite ? rewritten(box, rewrite) : box, ranked, spelling);
  const groupOf = new Int32Array(size);
  const groups = numberGroups(spelling, {
    order: new Int32Array(size),
    keys: groupOf,
    repeats: new Uint8Array(size),
  });
  const [weights, starts] = [new Float64Array(groups), new Uint32Array(groups + 1)];
  weighGroups(box.weights, spelling.from, groupOf, weights, starts);
  const marks = starts[groups];
  const grouped = { weights, starts, candidates: new Uint8Array(marks), values: new Uint16Array(marks) };
  copyMarks(spelling, groupOf, grouped);
  return grouped;
}

/** Grouped ballots as if only `kept` had stood. */
export function keepOnly(box: BallotBox, ranked: boolean, kept: readonly number[]): BallotBox {
  const stays = new Uint8Array(256);
  for (const id of kept) stays[id] = 1;
  return groupBallots(box, ranked, (candidate, value) => stays[candidate] * value);
}
