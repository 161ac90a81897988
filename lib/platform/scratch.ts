/**
 * Room on disk for what is too large to hold. The file has no name, so it goes when it is closed or the process dies.
 * What stays on the disk's free blocks is encrypted, under a key that is only ever in memory.
 */
import { createCipheriv, randomBytes, randomUUID } from "node:crypto";
import { closeSync, openSync, read, unlinkSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import type { Bulk } from "@/lib/sealing";
import { errorMessage } from "./startup-error";

const BLOCK_BYTES = 16;
const readAt = promisify(read);

/** A thread can be given it. A file that could not be made is a fault only for whoever comes to need it. */
export type Scratch = { descriptor: number; key: Uint8Array } | { fault: string };

export interface Stretch {
  start: number;
  size: number;
}

export const SCRATCH_FAILED = "scratch-failed";

const failure = (cause: unknown): Error =>
  Object.assign(new Error(`A temporary file in ${tmpdir()} failed: ${errorMessage(cause)}`), {
    code: SCRATCH_FAILED,
  });

function open(): Scratch {
  const name = path.join(/* turbopackIgnore: true */ tmpdir(), `plenum-${randomUUID()}`);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(/* turbopackIgnore: true */ name, "wx+", 0o600);
    unlinkSync(/* turbopackIgnore: true */ name);
    return { descriptor, key: new Uint8Array(randomBytes(32)) };
  } catch (error) {
    if (descriptor !== undefined) closeSync(descriptor);
    return { fault: errorMessage(error) };
  }
}

/** A scratch file that is closed when the last of those who hold it lets go. */
export class SharedScratch {
  readonly scratch = open();
  private holders = 0;

  /** Returns the way to let go, which may be taken twice. */
  hold(): () => void {
    let isHeld = true;
    this.holders++;
    return () => {
      if (!isHeld) return;
      isHeld = false;
      if (--this.holders === 0 && "descriptor" in this.scratch) closeSync(this.scratch.descriptor);
    };
  }
}

/** In counter mode, which is its own inverse and can start anywhere. */
function crypt(key: Uint8Array, bytes: Uint8Array, start: number): Uint8Array {
  const counter = Buffer.alloc(BLOCK_BYTES);
  counter.writeBigUInt64BE(BigInt(Math.floor(start / BLOCK_BYTES)), 8);
  const cipher = createCipheriv("aes-256-ctr", key, counter);
  cipher.update(new Uint8Array(start % BLOCK_BYTES));
  const { buffer, byteOffset, length } = cipher.update(bytes);
  return new Uint8Array(buffer, byteOffset, length);
}

export function readScratch(scratch: Scratch, { start, size }: Stretch): Bulk & Stretch {
  return {
    start,
    size,
    async read(from, to): Promise<Uint8Array> {
      if ("fault" in scratch) throw failure(scratch.fault);
      const page = new Uint8Array(Math.max(0, Math.min(to, size) - from));
      try {
        for (let at = 0; at < page.length;) {
          const { bytesRead } = await readAt(
            scratch.descriptor,
            page,
            at,
            page.length - at,
            start + from + at,
          );
          if (bytesRead === 0) throw new Error("it has become shorter.");
          at += bytesRead;
        }
      } catch (error) {
        throw failure(error);
      }
      return crypt(scratch.key, page, start + from);
    },
  };
}

/** A file's one writer. It blocks, so it is for a thread. Pieces stay in memory while they fit in `heldBytes`. */
export function shelveIn(
  scratch: Scratch,
  heldBytes: number,
): (piece: Uint8Array) => Uint8Array | (Bulk & Stretch) {
  let [held, end] = [0, 0];
  return (piece) => {
    if (held + piece.length <= heldBytes) {
      held += piece.length;
      return piece;
    }
    if ("fault" in scratch) throw failure(scratch.fault);
    const [start, size] = [end, piece.length];
    const sealed = crypt(scratch.key, piece, start);
    end += size;
    try {
      for (let at = 0; at < size;) at += writeSync(scratch.descriptor, sealed, at, size - at, start + at);
    } catch (error) {
      throw failure(error);
    }
    return readScratch(scratch, { start, size });
  };
}
