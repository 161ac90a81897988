import { wasmLoader } from "@/lib/common/wasm";
import { WASM_BASE64 } from "./byte-sums-wasm";
import type { Tolls } from "./certificate";
import { costsOf, marksFor, spend, type Program } from "./program";

/** See byte-sums.as. */
interface Sums {
  lower(to: number, one: number, other: number, size: number): void;
  choose(to: number, from: number, list: number, count: number, place: number, size: number): void;
  excess(prices: number, costs: number, weights: number, size: number): number;
}

/** Costs with tolls in bytes, each counted up from the least that its group could pay. A `level` is a number of seated candidates. */
export interface ByteCosts {
  /** The bytes in a column. */
  size: number;
  /** Makes the next level from this one. */
  seat(level: number, id: number): void;
  /** Prices each group at its least cost among the seated, or its `place`-th least in `open` if lower. Gives the base. */
  price(level: number, open: readonly number[], place: number): number;
  /** At the latest prices, with no refund of the toll. */
  share(id: number): number;
}

const load = wasmLoader<Sums>(WASM_BASE64);
const HIGHEST = 255;
const WEIGHT_BITS = 15;
const LIST_BYTES = 1024;
const MOST_BYTES = 2 ** 24;

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/** The most by which any of these candidates costs a group less than an unmarked one. */
function greatestGain(program: Program, ids: number[]): number {
  let greatest = 0;
  for (const id of ids) for (const gain of marksFor(program, id).gains) greatest = Math.max(greatest, gain);
  return greatest;
}

/**
 * Undefined if a gain does not fit in a byte, a sum might pass 31 bits, or WebAssembly cannot run. A cost with its toll
 * is lowered to that of an unmarked candidate with the lowest toll, which can only weaken a bound.
 */
export function byteCosts(
  program: Program,
  ids: number[],
  tolls: Tolls,
  lowestToll: number,
): ByteCosts | undefined {
  const { voters, unmarked, seats } = program;
  spend(program, 8 * WEIGHT_BITS + 2 * ids.length);
  const [unit, ceiling] = [voters.reduce(gcd, 0), greatestGain(program, ids)];
  const fits = ceiling <= HIGHEST && voters.every((parts) => parts / unit < 2 ** WEIGHT_BITS);
  if (!fits || ceiling * (program.electorate / unit) >= 2 ** 31 || ids.length * voters.length > MOST_BYTES)
    return undefined;
  const belowBytes = voters.reduce(
    (total, parts, group) => total + parts * (unmarked[group] - ceiling + lowestToll),
    0,
  );
  // A group has an entry for each bit of its weight. Blocks are filled up with -1, whose costs and price stay 0.
  const groups: number[] = [];
  const blockWeights: number[] = [];
  for (let weight = 1; weight < 2 ** WEIGHT_BITS; weight *= 2) {
    voters.forEach((parts, group) => (parts / unit) & weight && groups.push(group));
    while (groups.length % 64 > 0) groups.push(-1);
    while (64 * blockWeights.length < groups.length) blockWeights.push(weight);
  }
  const size = groups.length;
  const [weights, zeros, chosen, levels, columns] = [0, 1, 2, 3, 4 + seats].map(
    (at) => LIST_BYTES + at * size,
  );
  spend(program, 0, 4 * size * ids.length + 100_000);
  const loaded = size * ids.length <= MOST_BYTES && load(columns + ids.length * size);
  if (!loaded) return undefined;
  const { exports: sums, buffer } = loaded;
  const [bytes, list] = [new Uint8Array(buffer), new Int32Array(buffer)];
  const repeated = new Int16Array(buffer, weights);
  blockWeights.forEach((weight, block) => repeated.fill(weight, 8 * block, 8 * block + 8));
  groups.forEach((group, entry) => group >= 0 && (bytes[levels + entry] = ceiling));
  const columnOf = new Int32Array(Math.max(...ids) + 1);
  ids.forEach((id, at) => {
    const [costs, surcharge] = [costsOf(program, id), tolls[id] - lowestToll];
    const column = (columnOf[id] = columns + at * size);
    for (let entry = 0; entry < size; entry++) {
      const group = groups[entry];
      if (group >= 0)
        bytes[column + entry] = ceiling + Math.min(0, costs[group] - unmarked[group] + surcharge);
    }
  });
  let prices = levels;
  return {
    size,
    seat: (level, id) => sums.lower(levels + (level + 1) * size, levels + level * size, columnOf[id], size),
    price(level, open, place) {
      prices = levels + level * size;
      if (place > 0) {
        for (let at = 0; at < open.length; at++) list[at] = columnOf[open[at]];
        sums.choose(chosen, prices, 0, open.length, place, size);
        prices = chosen;
      }
      return unit * sums.excess(prices, zeros, weights, size) + belowBytes;
    },
    share: (id) => -unit * sums.excess(prices, columnOf[id], weights, size),
  };
}
