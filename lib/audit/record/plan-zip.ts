/** Packs a record in its thread, with what does not fit in memory put aside. */
import { createHash } from "node:crypto";
import { constants, deflateRawSync } from "node:zlib";
import type { Stretch } from "@/lib/platform/scratch";
import { isWhole, layOutZip, streamZip, type Bulk, type RecordParts, type Squeeze } from "@/lib/record";
import type { PlannedZip } from "./task";

/** Receipts and trackers are random, so harder packing saves little. */
const LEVEL = 1;
/** A header is not worth a read of its own. */
const SMALL_BYTES = 1024;

export async function planZip(
  parts: RecordParts,
  shelve: (piece: Uint8Array) => Uint8Array | (Bulk & Stretch),
): Promise<PlannedZip> {
  // Flushed pages join into one stream. The copy lets go of the larger buffer that zlib wrote into.
  const squeeze: Squeeze = (page, isLast) => {
    const finishFlush = isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
    return shelve(new Uint8Array(deflateRawSync(page, { level: LEVEL, finishFlush })));
  };
  const layout = (await layOutZip(parts, squeeze)).map((one) =>
    typeof one !== "string" && isWhole(one) && one.length > SMALL_BYTES ? shelve(one) : one,
  );
  const hash = createHash("sha256");
  let size = 0;
  for await (const piece of streamZip(layout, parts)) {
    hash.update(piece);
    size += piece.length;
  }
  const stretchOf = ({ start, size }: Stretch): Stretch => ({ start, size });
  return {
    layout: layout.map((one) =>
      typeof one === "string" || isWhole(one) ? one : stretchOf(one as Bulk & Stretch),
    ),
    size,
    sha256: hash.digest("hex"),
  };
}
