/** A whole number that fits in 32 bits, in a file whose name ends in `-loops.ts`. See "Loops" in docs/engines.md. */
export type Int = number;
