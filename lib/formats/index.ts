import { MAX_FILE_BYTES } from "@/lib/count/limits";
import { readBlt } from "./blt/read";
import { FormatError } from "./errors";
import type { BallotFile, ReadOptions } from "./types";
import { decodeUnicode } from "./unicode";

export { FormatError } from "./errors";
export type * from "./types";

export function checkFileSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES)
    throw new FormatError(`The file passes the limit of ${MAX_FILE_BYTES / 2 ** 20} MB.`);
}

export async function readBallotFile(bytes: Uint8Array, options: ReadOptions = {}): Promise<BallotFile> {
  checkFileSize(bytes.length);
  const file = readBlt(decodeUnicode(bytes) ?? (await import("./text")).decodeText(bytes));
  if (options.ballot === "rating" || options.ballot === "cumulative") {
    throw new FormatError(
      `A BLT file holds rankings or approvals, so it cannot be read as ${options.ballot} ballots.`,
    );
  }
  return file;
}
