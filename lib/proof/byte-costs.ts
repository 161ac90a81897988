import { wasmLoader } from "@/lib/common/wasm";
import { WASM_BASE64 } from "./byte-sums-wasm";
import type { Tolls } from "./certificate";
import { costsOf, spend, type Program } from "./program";

/** See byte-sums.as. */
interface Sums {
  lower(to: number, one: number, other: number, size: number): void;
  choose(to: number, from: number, list: number, count: number, place: number, size: number): void;
  excess(prices: number, costs: number, weights: number, size: number): number;
}

/** Costs with tolls, less the lowest toll, in bytes. A `level` is a number of seated candidates. */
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

/**
 * Undefined if a sum might pass 31 bits, or WebAssembly cannot run. A cost too high for a byte is lowered to fit,
 * which can only weaken a bound.
 */
export function byteCosts(
  program: Program,
  ids: number[],
  tolls: Tolls,
  lowestToll: number,
): ByteCosts | undefined {
  const { voters, voterUnit, seats } = program;
  const unit = voters.every((parts) => parts % voterUnit === 0) ? voterUnit : 1;
  const fits = voters.every((parts) => Number.isInteger(parts) && parts / unit < 2 ** WEIGHT_BITS);
  if (!fits || HIGHEST * (program.electorate / unit) >= 2 ** 31 || ids.length * voters.length > MOST_BYTES)
    return undefined;
  spend(program, 4 * WEIGHT_BITS);
  // A group has an entry for each bit of its weight. Blocks are filled up with -1, which costs nothing.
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
  bytes.fill(HIGHEST, levels, levels + size);
  const columnOf = new Int32Array(Math.max(...ids) + 1);
  ids.forEach((id, at) => {
    const [costs, surcharge] = [costsOf(program, id), tolls[id] - lowestToll];
    const column = (columnOf[id] = columns + at * size);
    for (let entry = 0; entry < size; entry++)
      if (groups[entry] >= 0) bytes[column + entry] = Math.min(HIGHEST, costs[groups[entry]] + surcharge);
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
      return unit * sums.excess(prices, zeros, weights, size) + lowestToll * program.electorate;
    },
    share: (id) => -unit * sums.excess(prices, columnOf[id], weights, size),
  };
}
