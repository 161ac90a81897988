import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { processWide } from "./process-wide";

const LARGE_PROCESS_BYTES = 400 * 2 ** 20;
const WORTH_A_PAUSE_BYTES = 100 * 2 ** 20;

type Collector = (options: { type: "major"; execution: "sync"; flavor: "last-resort" }) => void;

const last = processWide("garbage", (): { heldBytes: number; collect?: Collector } => ({ heldBytes: 0 }));

/**
 * On a machine with much memory, V8 lets a heap grow to four times what it last found alive before it looks again.
 * A large election's step would then take a gigabyte for a quarter of that. This holds for every thread.
 */
export function collectGarbageSooner(): void {
  setFlagsFromString("--heap-growing-percent=30");
}

function heldBytes(): number {
  const { heapTotal, external } = process.memoryUsage();
  return heapTotal + external;
}

/**
 * A thread that only waits for another collects nothing, so an earlier step's garbage would add to the next one's
 * peak. This pauses the caller, and so acts only in a large process whose heap has grown since the last time.
 */
export function giveBackGarbage(): void {
  if (process.memoryUsage.rss() < LARGE_PROCESS_BYTES || heldBytes() < last.heldBytes + WORTH_A_PAUSE_BYTES)
    return;
  setFlagsFromString("--expose-gc");
  last.collect ??= runInNewContext("gc") as Collector;
  // This flavour also shrinks the young generation.
  last.collect({ type: "major", execution: "sync", flavor: "last-resort" });
  last.heldBytes = heldBytes();
}
