import type { Int } from "@/lib/common/loops";
import type { OpenBox } from "@/lib/count/grouping-loops";

const FEED = 10;
const SPACE = 32;
const ZERO = 48;
/** A number of more digits might not be exact. */
const MOST_DIGITS = 15;

/** Where a scan has got to: the ballots that it has read, and the characters that they took. */
export const BALLOTS_READ = 0;
export const CHARACTERS_READ = 1;

/**
 * Reads lines into `box` for as long as each is one valid ballot, in digits and spaces alone, that needs no adjustment.
 * `lastMarkedOn` has an entry for 0 and for each candidate. @compiled
 */
export function scanPlainLines(
  codes: Readonly<Uint8Array>,
  lastMarkedOn: Int32Array,
  box: OpenBox,
  reached: Int32Array,
): void {
  const { weights, starts, candidates, values } = box;
  lastMarkedOn.fill(-1);
  reached.fill(0);
  let ballot = 0;
  let end = 0;
  // The line's numbers so far are its weight and then its ranks, and `closed` says that the last was the 0.
  let numbers = 0;
  let closed = false;
  let digits = 0;
  let value: number = 0;
  for (let at = 0; at < codes.length; at++) {
    const digit: Int = codes[at] - ZERO;
    if (digit >= 0 && digit <= 9) {
      value = 10 * value + digit;
      digits++;
      continue;
    }
    if (codes[at] !== SPACE && codes[at] !== FEED) return;
    if (digits > 0) {
      if (closed || digits > MOST_DIGITS) return;
      if (numbers === 0) {
        if (value === 0) return;
        weights[ballot] = value;
      } else if (value === 0) closed = true;
      else {
        if (value >= lastMarkedOn.length || lastMarkedOn[value | 0] === ballot) return;
        lastMarkedOn[value | 0] = ballot;
        candidates[end] = value | 0;
        values[end++] = numbers;
      }
      numbers++;
      digits = 0;
      value = 0;
    }
    if (codes[at] === SPACE) continue;
    if (!closed) return;
    starts[++ballot] = end;
    reached[BALLOTS_READ] = ballot;
    reached[CHARACTERS_READ] = at + 1;
    numbers = 0;
    closed = false;
  }
}
