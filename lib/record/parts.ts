/** A record's files where some are too large to hold, and are read a page at a time. */
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { FormatError } from "@/lib/common/format-error";
import { MAX_FILE_BYTES } from "@/lib/common/limits";
import { bulkOf, piecesOf, type Bulk } from "@/lib/sealing/bulk";
import { digestBytes, joined } from "./bytes";

export type RecordPart = Uint8Array | Bulk;

/** By path, as `RecordFiles` are. */
export type RecordParts = Map<string, RecordPart>;

const BLOCK_BYTES = 2 ** 18;
const BLOCKS_KEPT = 12;

/** The files that no check needs whole. A zip stores them as they are, so that any page can be read in place. */
export const isPaged = (path: string): boolean => /^sealed\/([^/]+\.bin|roll\.jsonl)$/.test(path);

/** The files with a line for each ballot or receipt. A zip compresses them, and they too are read a page at a time. */
export const isLong = (path: string): boolean =>
  /^(contest-\d+\/(ballots\.(blt|txt)|written\.jsonl)|receipts(-replaced|-set-aside)?\.txt)$/.test(path);

// Not `instanceof`, which fails for bytes that were made in another realm.
export const isWhole = (part: RecordPart): part is Uint8Array => ArrayBuffer.isView(part);

export const asBulk = (part: RecordPart): Bulk =>
  isWhole(part) ? bulkOf(new Uint8Array(part.buffer, part.byteOffset, part.length)) : part;

/** Serves small reads from a few blocks. A proof is read in short pages, from several places in turn. */
export function buffered(bulk: Bulk): Bulk {
  const blocks = new Map<number, Uint8Array>();
  async function blockAt(start: number): Promise<Uint8Array> {
    const block = blocks.get(start) ?? (await bulk.read(start, Math.min(start + BLOCK_BYTES, bulk.size)));
    // A map keeps its keys in order, so the first is the one used longest ago.
    blocks.delete(start);
    blocks.set(start, block);
    if (blocks.size > BLOCKS_KEPT) blocks.delete([...blocks.keys()][0]);
    return block;
  }
  return {
    size: bulk.size,
    async read(start, end): Promise<Uint8Array> {
      if (end - start >= BLOCK_BYTES) return bulk.read(start, end);
      const pieces: Uint8Array[] = [];
      for (let at = start - (start % BLOCK_BYTES); at < Math.min(end, bulk.size); at += BLOCK_BYTES)
        pieces.push((await blockAt(at)).subarray(Math.max(start - at, 0), end - at));
      return joined(pieces);
    },
  };
}

export async function wholeOf(part: RecordPart): Promise<Uint8Array> {
  if (isWhole(part)) return part;
  const whole = new Uint8Array(part.size);
  let end = 0;
  for await (const piece of piecesOf(part)) {
    whole.set(piece, end);
    end += piece.length;
  }
  return whole;
}

/** Is told of each stretch of bytes as it is gone through. */
export type OnBytes = (bytes: number) => void;

export async function digestPart(part: RecordPart, onBytes?: OnBytes): Promise<string> {
  if (isWhole(part)) {
    onBytes?.(part.length);
    return digestBytes(part);
  }
  const hash = sha256.create();
  for await (const piece of piecesOf(part)) {
    hash.update(piece);
    onBytes?.(piece.length);
  }
  return bytesToHex(hash.digest());
}

/** Reads into memory the files that the checks take whole. */
export async function loadUnpaged(parts: RecordParts): Promise<RecordParts> {
  const loaded: RecordParts = new Map();
  for (const [path, part] of parts) {
    const stays = isPaged(path) || isLong(path) || isWhole(part);
    if (!stays && part.size > MAX_FILE_BYTES)
      throw new FormatError(`${path} passes the limit of ${MAX_FILE_BYTES / 2 ** 20} MB.`);
    loaded.set(path, stays ? part : await wholeOf(part));
  }
  return loaded;
}
