import { createHash } from "node:crypto";
import { type FileHandle, open } from "node:fs/promises";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { errorMessage, StartupError } from "../startup-error";
import {
  CHECKSUM_BYTES,
  type Header,
  headerSchema,
  LENGTH_BYTES,
  MAX_FRAME_BYTES,
  SIGNATURE,
  VERSION,
} from "./format";

const FIRST_LINE = new RegExp(`^${SIGNATURE}(\\d{1,6})\\r?\\n`);
const FIRST_LINE_BYTES = 32;
const BLOCK_BYTES = 2 ** 16;

export interface BackupFile {
  header: Header;
  /** Read each section to its end before asking for the next. */
  nextSection(): AsyncGenerator<Buffer>;
  close(): Promise<void>;
}

async function readAt(handle: FileHandle, position: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await handle.read(Buffer.alloc(length), 0, length, position);
  return buffer.subarray(0, bytesRead);
}

async function* blocks(handle: FileHandle, start: number, end: number): AsyncGenerator<Buffer> {
  for (let at = start; at < end; at += BLOCK_BYTES) yield readAt(handle, at, Math.min(BLOCK_BYTES, end - at));
}

/** Checks the version and the checksum, and returns the compressed body. */
async function checkedBody(file: string, handle: FileHandle): Promise<AsyncGenerator<Buffer>> {
  const firstLine = FIRST_LINE.exec((await readAt(handle, 0, FIRST_LINE_BYTES)).toString("latin1"));
  if (!firstLine) throw new StartupError(`${file} is not a Plenum backup.`);
  if (Number(firstLine[1]) > VERSION) {
    throw new StartupError(`${file} is in format ${firstLine[1]}, from a newer Plenum. Upgrade Plenum.`);
  }
  const end = Math.max(0, (await handle.stat()).size - CHECKSUM_BYTES);
  const hash = createHash("sha256");
  for await (const block of blocks(handle, 0, end)) hash.update(block);
  if (!hash.digest().equals(await readAt(handle, end, CHECKSUM_BYTES))) {
    throw new StartupError(`${file} is cut short or damaged: its checksum does not match. Use another copy.`);
  }
  return blocks(handle, firstLine[0].length, end);
}

function sectionReader(chunks: AsyncIterator<Buffer>): () => AsyncGenerator<Buffer> {
  let held: Buffer = Buffer.alloc(0);

  async function take(length: number): Promise<Buffer> {
    while (held.length < length) {
      const next = await chunks.next();
      if (next.done) throw new Error("a section has no end");
      held = Buffer.concat([held, next.value]);
    }
    const taken = held.subarray(0, length);
    held = held.subarray(length);
    return taken;
  }

  return async function* () {
    for (;;) {
      const length = (await take(LENGTH_BYTES)).readUInt32BE();
      if (length === 0) return;
      if (length > MAX_FRAME_BYTES) throw new Error("a frame is too long");
      yield take(length);
    }
  };
}

async function readHeader(section: AsyncIterable<Buffer>): Promise<Header> {
  let json: Buffer = Buffer.alloc(0);
  for await (const frame of section) {
    json = Buffer.concat([json, frame]);
    if (json.length > MAX_FRAME_BYTES) throw new Error("its header is too long");
  }
  const { data } = headerSchema.safeParse(JSON.parse(json.toString()));
  if (!data) throw new Error("its header is incomplete");
  return data;
}

/** Reads the whole file once for its checksum, so that a damaged one is refused before anything is done. */
export async function openBackupFile(file: string): Promise<BackupFile> {
  let handle: FileHandle | undefined;
  const unzipped = createGunzip();
  const close = async (): Promise<void> => {
    unzipped.destroy();
    await handle?.close();
  };
  try {
    handle = await open(file);
    // A failure reaches whoever reads `unzipped`.
    pipeline(await checkedBody(file, handle), unzipped, () => {});
    const nextSection = sectionReader(unzipped[Symbol.asyncIterator]());
    return { header: await readHeader(nextSection()), nextSection, close };
  } catch (cause) {
    await close();
    if (cause instanceof StartupError) throw cause;
    throw new StartupError(`Cannot read the backup ${file}: ${errorMessage(cause)}`, { cause });
  }
}
