import { setFlagsFromString } from "node:v8";

/**
 * On a machine with much memory, V8 lets a heap grow to four times what it last found alive before it looks again.
 * A large election's step would then take a gigabyte for a quarter of that. This holds for every thread.
 */
export function collectGarbageSooner(): void {
  setFlagsFromString("--heap-growing-percent=30");
}
