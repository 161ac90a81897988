import { MAX_VOTERS } from "@/lib/common/limits";
import { BallotBoxBuilder, unpackBallots, type BallotBox } from "./ballot-box";
import { CountError, tooLargeForExactness } from "./errors";
import { groupBallots } from "./grouping";

const factorial = (n: number): number => (n <= 1 ? 1 : n * factorial(n - 1));

function forEachOrder(items: number[], from: number, visit: () => void): void {
  if (from >= items.length - 1) return visit();
  for (let at = from; at < items.length; at++) {
    [items[from], items[at]] = [items[at], items[from]];
    forEachOrder(items, from + 1, visit);
    [items[from], items[at]] = [items[at], items[from]];
  }
}

/** Shares each ballot equally among all the ways to complete it. One voter then weighs `unit`. */
export function splitBallots(box: BallotBox, field: readonly number[]): { ballots: BallotBox; unit: number } {
  let unit = 1;
  let completions = 0;
  for (let group = 0; group < box.weights.length; group++) {
    const unranked = field.length - (box.starts[group + 1] - box.starts[group]);
    unit = Math.max(unit, factorial(unranked));
    completions += factorial(unranked);
    if (completions > MAX_VOTERS) {
      throw new CountError(
        `Splitting the incomplete rankings of ${field.length} candidates would make more than the limit of ` +
          `${MAX_VOTERS} ballots. Give unranked candidates the average rank or the next rank instead.`,
      );
    }
  }
  const builder = new BallotBoxBuilder();
  for (const ballot of unpackBallots(box)) {
    const rest = field.filter((id) => !ballot.candidates.includes(id));
    const weight = ballot.weight * (unit / factorial(rest.length));
    if (!Number.isSafeInteger(weight)) throw tooLargeForExactness();
    const candidates = [...ballot.candidates, ...rest];
    const values = candidates.map((_, place) => ballot.values[place] ?? place + 1);
    forEachOrder(candidates, ballot.candidates.length, () => builder.add({ weight, candidates, values }));
  }
  return { ballots: groupBallots(builder.build(), true), unit };
}
