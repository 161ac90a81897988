import { deserialize, serialize } from "node:v8";
import { deflateRawSync, inflateRawSync } from "node:zlib";

const KEYS_IN_A_RUN = 10_000;
const KEYS_IN_A_BLOCK = 500;

type Entry = [key: string, copies: number];
type Run = Generator<Entry, undefined>;

function* unpacked(blocks: Uint8Array[]): Run {
  for (const block of blocks) yield* deserialize(inflateRawSync(block)) as Entry[];
}

function* merged(runs: Run[]): Run {
  if (runs.length <= 1) return yield* runs[0] ?? [];
  const half = runs.length >> 1;
  const [left, right] = [merged(runs.slice(0, half)), merged(runs.slice(half))];
  let waiting = right.next().value;
  for (const entry of left) {
    for (; waiting && waiting[0] < entry[0]; waiting = right.next().value) yield waiting;
    yield entry;
  }
  if (waiting) yield waiting;
  yield* right;
}

/**
 * Takes strings in any order and gives them back sorted, repeats included. They wait in sorted and compressed runs.
 * A run tells roughly when its keys came, so it must stay in memory and never be written anywhere.
 */
export class SortedKeys {
  private readonly copies = new Map<string, number>();
  private readonly runs: Uint8Array[][] = [];

  constructor(private readonly keysInARun = KEYS_IN_A_RUN) {}

  add(key: string): void {
    this.copies.set(key, (this.copies.get(key) ?? 0) + 1);
    if (this.copies.size >= this.keysInARun) this.pack();
  }

  *sorted(): Generator<string> {
    if (this.copies.size > 0) this.pack();
    for (const [key, copies] of merged(this.runs.map(unpacked)))
      for (let copy = 0; copy < copies; copy++) yield key;
  }

  private pack(): void {
    const entries = [...this.copies].sort(([one], [other]) => (one < other ? -1 : 1));
    const blocks: Uint8Array[] = [];
    for (let at = 0; at < entries.length; at += KEYS_IN_A_BLOCK) {
      const block = deflateRawSync(serialize(entries.slice(at, at + KEYS_IN_A_BLOCK)), { level: 1 });
      // A copy, which lets go of the larger buffer that zlib wrote into.
      blocks.push(new Uint8Array(block));
    }
    this.runs.push(blocks);
    this.copies.clear();
  }
}
