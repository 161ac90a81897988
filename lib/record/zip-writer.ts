/** Lays out a zip without holding its large files. fflate's writers need them whole, or stop at 4 GB. */
import CRC32 from "crc-32";
import { deflateSync } from "fflate";
import { DIRECTORY_END, DIRECTORY_ENTRY, SEE_ZIP64, ZIP64_LOCATOR } from "@/lib/common/zip";
import { piecesOf } from "@/lib/sealing/bulk";
import { encode, joined } from "./bytes";
import { bulkAt } from "./parse";
import { asBulk, isPaged, isWhole, type RecordPart, type RecordParts } from "./parts";
import type { RecordFiles } from "./types";

const FILE_HEADER = 0x04034b50;
const ZIP64_END = 0x06064b50;
const MOST_ENTRIES = 0xffff;
const UTF8_NAME = 0x800;
/** 1 January 2000. A fixed date makes the same content the same zip. */
const DATE = (20 << 25) | (1 << 21) | (1 << 16);
/** Past this size, harder packing costs seconds and saves little. */
const LARGE_FILE_BYTES = 2 ** 23;

/** A zip, in order: its own bytes, and the paths of the files that it stores as they are. */
export type ZipLayout<Own = RecordPart> = (Own | string)[];

/** Deflates a file's next page, so that the pages join into one stream, and says where the outcome is kept. */
export type Squeeze = (page: Uint8Array, isLast: boolean) => RecordPart;

interface Packed<Own = RecordPart> {
  path: string;
  size: number;
  checksum: number;
  deflated?: Own[];
}

const packedSizeOf = ({ size, deflated }: Packed): number =>
  deflated?.reduce((sum, piece) => sum + asBulk(piece).size, 0) ?? size;

type Field = [bytes: 2 | 4 | 8, value: number];

function fields(...list: Field[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(list.reduce((sum, [bytes]) => sum + bytes, 0)));
  let at = 0;
  for (const [bytes, value] of list) {
    if (bytes === 8) view.setBigUint64(at, BigInt(value), true);
    else view[bytes === 4 ? "setUint32" : "setUint16"](at, value, true);
    at += bytes;
  }
  return new Uint8Array(view.buffer);
}

/** A file's own header, or with its `offset`, its entry in the directory. */
function headerOf(file: Packed, offset?: number): Uint8Array {
  const { path, size, checksum, deflated } = file;
  const name = encode(path);
  const packedSize = packedSizeOf(file);
  const wide = offset === undefined ? [size, packedSize] : [size, packedSize, offset];
  const is64 = Math.max(...wide) >= SEE_ZIP64;
  const narrow = (value: number): Field => [4, is64 ? SEE_ZIP64 : value];
  const extra = is64 ? fields([2, 1], [2, 8 * wide.length], ...wide.map((one): Field => [8, one])) : fields();
  const version: Field = [2, is64 ? 45 : 20];
  const shared = fields(
    version,
    [2, name.length === path.length ? 0 : UTF8_NAME],
    [2, deflated ? 8 : 0],
    [4, DATE],
    [4, checksum],
    narrow(packedSize),
    narrow(size),
    [2, name.length],
    [2, extra.length],
  );
  if (offset === undefined) return joined([fields([4, FILE_HEADER]), shared, name, extra]);
  // No comment, the first disk, and no attributes.
  const place = fields([2, 0], [2, 0], [2, 0], [4, 0], narrow(offset));
  return joined([fields([4, DIRECTORY_ENTRY], version), shared, place, name, extra]);
}

function endOf(entries: number, start: number, length: number): Uint8Array {
  const count: Field = [2, Math.min(entries, MOST_ENTRIES)];
  const offset: Field = [4, Math.min(start, SEE_ZIP64)];
  const end = fields([4, DIRECTORY_END], [4, 0], count, count, [4, length], offset, [2, 0]);
  if (entries < MOST_ENTRIES && start < SEE_ZIP64) return end;
  return joined([
    fields([4, ZIP64_END], [8, 44], [2, 45], [2, 45], [8, 0]),
    fields([8, entries], [8, entries], [8, length], [8, start]),
    fields([4, ZIP64_LOCATOR], [4, 0], [8, start + length], [4, 1]),
    end,
  ]);
}

function layOut<Own extends RecordPart>(files: Packed<Own>[]): ZipLayout<Own | Uint8Array> {
  const layout: ZipLayout<Own | Uint8Array> = [];
  const entries: Uint8Array[] = [];
  let offset = 0;
  for (const file of files) {
    const header = headerOf(file);
    layout.push(header, ...(file.deflated ?? [file.path]));
    entries.push(headerOf(file, offset));
    offset += header.length + packedSizeOf(file);
  }
  const directory = joined(entries);
  return [...layout, directory, endOf(files.length, offset, directory.length)];
}

function packWhole(path: string, bytes: Uint8Array): Packed<Uint8Array> {
  const level = bytes.length > LARGE_FILE_BYTES ? 1 : 6;
  const deflated = isPaged(path) ? undefined : [deflateSync(bytes, { level })];
  return { path, size: bytes.length, checksum: CRC32.buf(bytes), deflated };
}

export function zipRecord(files: RecordFiles): Uint8Array {
  const layout = layOut([...files].map(([path, bytes]) => packWhole(path, bytes)));
  return joined(layout.map((one) => (typeof one === "string" ? files.get(one)! : one)));
}

/** Reads each `Bulk` once, for the checksum that comes before it. Without `squeeze`, each is stored as it is. */
export async function layOutZip(parts: RecordParts, squeeze?: Squeeze): Promise<ZipLayout> {
  const files: Packed[] = [];
  for (const [path, part] of parts) {
    if (isWhole(part)) {
      files.push(packWhole(path, part));
      continue;
    }
    const deflated: RecordPart[] = [];
    let [checksum, left] = [0, part.size];
    for await (const page of piecesOf(part)) {
      checksum = CRC32.buf(page, checksum);
      left -= page.length;
      if (squeeze && !isPaged(path)) deflated.push(squeeze(page, left === 0));
    }
    files.push({ path, size: part.size, checksum, ...(deflated.length > 0 && { deflated }) });
  }
  return layOut(files);
}

/** `parts` needs only the files that the layout names. */
export async function* streamZip(layout: ZipLayout, parts: RecordParts): AsyncGenerator<Uint8Array> {
  for (const one of layout) yield* piecesOf(typeof one === "string" ? bulkAt(parts, one) : asBulk(one));
}
