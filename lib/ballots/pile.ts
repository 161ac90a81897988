import { SortedKeys } from "./sorted-keys";
import type { AnonymousBallot } from "./store";

const WEIGHT_DIGITS = 10;

/**
 * A contest's opened ballots, which forgets the order that they came in. Each is kept as a short
 * string that sorts by content, so that millions fit in memory and none is written out unsorted.
 */
export class BallotPile {
  private readonly keys = new SortedKeys();

  add({ candidates, values, weight, tracker }: AnonymousBallot): void {
    const marks = String.fromCharCode(...candidates.flatMap((id, index) => [id, values[index]]));
    const key = [marks, "\0", String(weight).padStart(WEIGHT_DIGITS, "0"), tracker].join("");
    this.keys.add(key);
  }

  *sorted(): Generator<AnonymousBallot> {
    for (const key of this.keys.sorted()) {
      const end = key.lastIndexOf("\0");
      const [candidates, values]: number[][] = [[], []];
      for (let at = 0; at < end; at += 2) {
        candidates.push(key.charCodeAt(at));
        values.push(key.charCodeAt(at + 1));
      }
      yield {
        candidates,
        values,
        weight: Number(key.slice(end + 1, end + 1 + WEIGHT_DIGITS)),
        tracker: key.slice(end + 1 + WEIGHT_DIGITS) || null,
      };
    }
  }
}
