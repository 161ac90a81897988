import { wasmLoader, type Loaded } from "@/lib/common/wasm";
import { WASM_BASE64 } from "./kernel-wasm";
import { BLOCK, type SweepTable } from "./table";

/** See kernel.as. */
interface Kernel {
  seat(to: number, from: number, row: number, lanes: number): void;
  raise(to: number, from: number, list: number, rows: number, lanes: number, place: number): void;
  total(row: number, weights: number, lanes: number): number;
  savings(out: number, prices: number, list: number, rows: number, weights: number, lanes: number): void;
}

const load = wasmLoader<Kernel>(WASM_BASE64);
const ENTRIES = 512;
const [LIST, SUMS, WEIGHTS] = [0, 4 * ENTRIES, 8 * ENTRIES];
const WEIGHT_COPIES = 8;

/** Where the rows lie: the columns' gains, the prices, and then each voter's best gain with 0, 1, 2… seated. */
function layOut({ lanes, gains, seats }: SweepTable): {
  rows: number;
  prices: number;
  best: number;
  end: number;
} {
  const rows = WEIGHTS + BLOCK * Math.ceil((2 * WEIGHT_COPIES * lanes) / BLOCK / BLOCK);
  const prices = rows + gains.length;
  return { rows, prices, best: prices + lanes, end: prices + (seats + 2) * lanes };
}

/** A table in WebAssembly's memory, and the passes over it. A `level` is how many members are seated. */
export class Lanes {
  /** Left by `measure`, in the order of its columns and in multiples of the table's unit. */
  readonly savings: Int32Array;
  private readonly list: Int32Array;
  private readonly kernel: Kernel;
  private readonly at: ReturnType<typeof layOut>;

  /** Undefined where WebAssembly cannot run. */
  static load(table: SweepTable): Lanes | undefined {
    const loaded = load(layOut(table).end);
    return loaded && new Lanes(table, loaded);
  }

  private constructor(
    readonly table: SweepTable,
    { exports, buffer }: Loaded<Kernel>,
  ) {
    this.kernel = exports;
    this.at = layOut(table);
    this.list = new Int32Array(buffer, LIST, ENTRIES);
    this.savings = new Int32Array(buffer, SUMS, ENTRIES);
    const weights = new Int16Array(buffer, WEIGHTS);
    table.weights.forEach((weight, block) =>
      weights.fill(weight, WEIGHT_COPIES * block, WEIGHT_COPIES * (block + 1)),
    );
    new Uint8Array(buffer).set(table.gains, this.at.rows);
  }

  /** Makes the next level from this one. */
  seat(level: number, column: number): void {
    const { lanes } = this.table;
    const from = this.at.best + level * lanes;
    this.kernel.seat(from + lanes, from, this.at.rows + column * lanes, lanes);
  }

  /**
   * Prices each voter at their best gain so far, or at their gain at `place` among the first `count` of `open` if that
   * is higher. Place 0 is none. Returns the sum of the prices, and leaves what each column would save beyond them.
   */
  measure(level: number, open: Uint8Array, count: number, place: number): number {
    const { kernel, list, at } = this;
    const { lanes } = this.table;
    for (let entry = 0; entry < count; entry++) list[entry] = at.rows + open[entry] * lanes;
    const best = at.best + level * lanes;
    if (place > 0) kernel.raise(at.prices, best, LIST, count, lanes, place);
    const prices = place > 0 ? at.prices : best;
    kernel.savings(SUMS, prices, LIST, count, WEIGHTS, lanes);
    return kernel.total(prices, WEIGHTS, lanes);
  }
}
