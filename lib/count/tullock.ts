import { fraction, plus, type Fraction } from "./fraction";
import type { Preferences } from "./preferences";

export interface FirstChoices {
  winners: number[];
  weights: Fraction[];
  /** The voters left with no first choice. */
  unrepresented: Fraction;
}

/** Everyone with a first choice sits, with those votes as their weight. Equal first choices share a ballot. */
export function countFirstChoices({
  ids,
  voters,
  rowStarts,
  rowColumns,
  rowGains,
  voterUnit,
}: Preferences): FirstChoices {
  const bySharers = ids.map(() => new Float64Array(ids.length + 1));
  let unrepresented = 0;
  for (let group = 0; group < voters.length; group++) {
    const from = rowStarts[group];
    let to = from;
    while (to < rowStarts[group + 1] && rowGains[to] === rowGains[from]) to++;
    if (to === from) unrepresented += voters[group];
    for (let mark = from; mark < to; mark++) bySharers[rowColumns[mark]][to - from] += voters[group];
  }
  const weights = bySharers.map((votes) =>
    votes.reduce(
      (sum, shared, sharers) => (shared > 0 ? plus(sum, fraction(shared, sharers * voterUnit)) : sum),
      fraction(0),
    ),
  );
  return {
    winners: ids.filter((_, column) => weights[column].top > 0n),
    weights: weights.filter(({ top }) => top > 0n),
    unrepresented: fraction(unrepresented, voterUnit),
  };
}
