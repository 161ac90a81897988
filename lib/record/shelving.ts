/** Long files are written a piece at a time, and whoever asks for the record says where the pieces go. */
import { joined } from "./bytes";
import { asBulk, isWhole, type RecordPart } from "./parts";

/** Puts a piece aside, or gives it back to be held in memory. */
export type Shelve = (piece: Uint8Array) => RecordPart;

export const inMemory: Shelve = (piece) => piece;

/** The pieces as one file, which is whole only if they all are. */
export function fileOfPieces(pieces: readonly RecordPart[]): RecordPart {
  if (pieces.every(isWhole)) return joined(pieces);
  let size = 0;
  const placed = pieces.map(asBulk).map((bulk) => ({ bulk, from: size, to: (size += bulk.size) }));
  return {
    size,
    async read(start, end): Promise<Uint8Array> {
      const met: Uint8Array[] = [];
      for (const { bulk, from, to } of placed)
        if (from < end && to > start)
          met.push(await bulk.read(Math.max(start - from, 0), Math.min(end, to) - from));
      return joined(met);
    },
  };
}
