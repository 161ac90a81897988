import type { AnonymousBallot } from "./store";

const WEIGHT_DIGITS = 10;

/**
 * A contest's opened ballots, which forgets the order that they came in. Each is kept as a short
 * string that sorts by content, so that millions fit in memory and none is written out unsorted.
 */
export class BallotPile {
  private readonly copies = new Map<string, number>();

  add({ candidates, values, weight, tracker }: AnonymousBallot): void {
    const marks = String.fromCharCode(...candidates.flatMap((id, index) => [id, values[index]]));
    const key = [marks, "\0", String(weight).padStart(WEIGHT_DIGITS, "0"), tracker].join("");
    this.copies.set(key, (this.copies.get(key) ?? 0) + 1);
  }

  *sorted(): Generator<AnonymousBallot> {
    for (const key of [...this.copies.keys()].sort()) {
      const end = key.lastIndexOf("\0");
      const markAt = (offset: number): number[] =>
        Array.from({ length: end / 2 }, (_, index) => key.charCodeAt(2 * index + offset));
      const ballot = {
        candidates: markAt(0),
        values: markAt(1),
        weight: Number(key.slice(end + 1, end + 1 + WEIGHT_DIGITS)),
        tracker: key.slice(end + 1 + WEIGHT_DIGITS) || null,
      };
      for (let copy = this.copies.get(key) ?? 0; copy > 0; copy--) yield ballot;
    }
  }
}
