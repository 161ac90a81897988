/** Reads a record's zip, whole or in place. */
import { FormatError } from "@/lib/common/format-error";
import { MAX_FILE_BYTES } from "@/lib/common/limits";
import {
  findDirectory,
  packedStart,
  readListings,
  unpack,
  Unpacker,
  ZIP_HEADER_BYTES,
  ZIP_TAIL_BYTES,
  ZipWindow,
  type ZipListing,
} from "@/lib/common/zip";
import { bulkOf, piecesOf, type Bulk } from "@/lib/sealing/bulk";
import { joined } from "./bytes";
import { isLong, isPaged, type OnBytes, type RecordParts } from "./parts";
import { isClutter, PATHS } from "./paths";
import type { RecordFiles } from "./types";

/** Ciphertext does not shrink, and a roll or receipts shrink to about half. What grows by more than this could be a bomb. */
const HONEST_GROWTH = 4;
/** Room for over 100,000 files. */
const MAX_DIRECTORY_BYTES = 2 ** 24;
const PAGE_BYTES = 2 ** 20;
/** Long files are unpacked into memory while they fit in this, so that an ordinary record needs no disk. */
const HELD_BYTES = 2 ** 23;

type Listings = [path: string, listing: ZipListing][];

/** Keeps a large file that was compressed, since deflate cannot be read from the middle. */
export type Spill = (pieces: AsyncIterable<Uint8Array>) => Promise<Bulk>;

const damaged = (): FormatError =>
  new FormatError("The file is not a zip, or is damaged or cut short. Download the record again.");

function unlessDamaged<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof FormatError || error instanceof RangeError ? damaged() : error;
  }
}

/** Zipping an unpacked record again often puts its folder around it. */
function wrappingFolder(paths: string[]): string {
  const folder = paths.find((path) => path.endsWith(`/${PATHS.manifest}`))?.slice(0, -PATHS.manifest.length);
  return folder && paths.every((path) => path.startsWith(folder)) ? folder : "";
}

/** The record's own files, if unpacking them is bounded by the limit and the zip's own size. */
function admit(
  listings: Listings,
  zipSize: number,
  isKeptOut: (path: string) => boolean,
): Map<string, ZipListing> {
  const wanted = listings.filter(([path]) => !path.endsWith("/") && !isClutter(path));
  const folder = wrappingFolder(wanted.map(([path]) => path));
  const files = new Map<string, ZipListing>();
  let [limited, paged] = [0, 0];
  for (const [fullPath, listing] of wanted) {
    const path = fullPath.slice(folder.length);
    if (files.has(path)) throw new FormatError(`The zip holds two files named ${path}.`);
    files.set(path, listing);
    // Entries can share their packed bytes, so those are added up too.
    const { size, packedSize } = listing;
    if (isKeptOut(path)) paged += packedSize;
    limited += isKeptOut(path) ? Math.max(0, size - HONEST_GROWTH * packedSize) : Math.max(size, packedSize);
    if (packedSize > zipSize || paged > zipSize) throw damaged();
  }
  if (limited > MAX_FILE_BYTES) {
    throw new FormatError(
      `Unpacked, the record passes the limit of ${MAX_FILE_BYTES / 2 ** 20} MB. Unzip it, and give its folder to plenum verify.`,
    );
  }
  return files;
}

const unpackWhole = (listing: ZipListing, packed: Uint8Array): Uint8Array =>
  joined(unlessDamaged(() => [...unpack({ ...listing, packed })]));

export function unzipRecord(zip: Uint8Array): RecordFiles {
  const whole = new ZipWindow(zip);
  const listings = unlessDamaged(() => readListings(whole, findDirectory(whole)));
  const files: RecordFiles = new Map();
  for (const [path, listing] of admit(listings, zip.length, isPaged)) {
    const start = unlessDamaged(() => packedStart(whole, listing.header));
    files.set(path, unpackWhole(listing, zip.subarray(start, start + listing.packedSize)));
  }
  return files;
}

function stretchOf(zip: Bulk, start: number, size: number): Bulk {
  if (size < 0 || start + size > zip.size) throw damaged();
  return { size, read: (from, to) => zip.read(start + from, start + Math.min(to, size)) };
}

async function windowOn(zip: Bulk, start: number, size: number): Promise<ZipWindow> {
  return new ZipWindow(await stretchOf(zip, start, size).read(0, size), start);
}

async function listInPlace(zip: Bulk): Promise<Listings> {
  const tailSize = Math.min(zip.size, ZIP_TAIL_BYTES);
  const tail = await windowOn(zip, zip.size - tailSize, tailSize);
  const place = unlessDamaged(() => findDirectory(tail));
  const directory = await windowOn(zip, place.start, Math.min(zip.size - place.start, MAX_DIRECTORY_BYTES));
  return unlessDamaged(() => readListings(directory, place));
}

async function* unpackPaged(listing: ZipListing, packed: Bulk, onBytes: OnBytes): AsyncGenerator<Uint8Array> {
  const unpacker = new Unpacker(listing);
  let left = packed.size;
  if (left === 0) unpackWhole(listing, new Uint8Array());
  for await (const page of piecesOf(packed)) {
    left -= page.length;
    const pieces = unpacker.take(page, left === 0);
    for (let next; !(next = unlessDamaged(() => pieces.next())).done;) yield next.value;
    onBytes(page.length);
  }
}

/** A browser moves large blobs to its disk. */
export const spillToBlob: Spill = async (pages) => {
  const blobs: Blob[] = [];
  for await (const page of pages) blobs.push(new Blob([page as Uint8Array<ArrayBuffer>]));
  return bulkOf(new Blob(blobs));
};

async function* inPages(pieces: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const page: Uint8Array[] = [];
  let size = 0;
  for await (const piece of pieces) {
    page.push(piece);
    if ((size += piece.length) < PAGE_BYTES) continue;
    yield joined(page.splice(0));
    size = 0;
  }
  yield joined(page);
}

const isLarge = (path: string): boolean => isPaged(path) || isLong(path);

/** Unpacks the files that are needed whole. Once its checksum holds, a large one stays in the zip or is spilt. */
export async function openZippedRecord(zip: Bulk, spill: Spill, onBytes: OnBytes): Promise<RecordParts> {
  const parts: RecordParts = new Map();
  let held = 0;
  for (const [path, listing] of admit(await listInPlace(zip), zip.size, isLarge)) {
    const { header, size, packedSize, deflated } = listing;
    const start = packedStart(await windowOn(zip, header, ZIP_HEADER_BYTES), header);
    const packed = stretchOf(zip, start, packedSize);
    const isHeld = isLong(path) && held + Math.max(size, packedSize) <= HELD_BYTES;
    if (isHeld) held += size;
    if (isHeld || !isLarge(path)) {
      parts.set(path, unpackWhole(listing, await packed.read(0, packedSize)));
      onBytes(packedSize);
      continue;
    }
    const pieces = unpackPaged(listing, packed, onBytes);
    if (!deflated) while (!(await pieces.next()).done);
    parts.set(path, deflated ? await spill(inPages(pieces)) : packed);
  }
  return parts;
}
