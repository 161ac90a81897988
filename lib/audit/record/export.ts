import { createHash } from "node:crypto";
import { z } from "zod";
import type { Actor } from "@/lib/accounts";
import { publishesRecord } from "@/lib/ballots";
import { PUBLISHED } from "@/lib/common/published-text";
import { appendLog, findElection, queryIn, requireRight } from "@/lib/elections";
import { db } from "@/lib/platform/database";
import { downloadName, type StreamedDownload } from "@/lib/platform/download";
import type { Election } from "@/lib/platform/generated/client";
import { paragraphs, parseInput } from "@/lib/platform/input";
import { processWide } from "@/lib/platform/process-wide";
import { Refusal } from "@/lib/platform/refusal";
import { transaction } from "@/lib/platform/transactions";
import { streamZip } from "@/lib/record";
import { inTurn, requireCounted, runInThread, withRecordTask } from "./assemble";
import { sealedFiles } from "./sealed-files";
import type { PlannedZip } from "./task";

const ONE_PIECE_BYTES = 2 ** 16;

const requestSchema = z.object({
  reason: paragraphs("The reason", 500).describe(PUBLISHED.reason).optional(),
});

/** Public requests share a zip in the making, so a crowd cannot fill the queue. */
const underWay = processWide("public-records", () => new Map<string, Promise<PlannedZip>>());

async function planZip(electionId: string): Promise<PlannedZip> {
  const outcome = await inTurn("zip", () => withRecordTask(electionId, (task) => runInThread(task)));
  if ("damage" in outcome) throw new Refusal("conflict", "record-damaged", outcome.damage);
  if (!("zip" in outcome)) throw new Error("The record's thread gave no zip.");
  return outcome.zip;
}

/**
 * A slow reader holds no transaction or connection, since nothing changes the sealed files after the count. If
 * something did, the zip breaks off before its last piece, and so never passes for the one that was logged.
 */
async function* stream(electionId: string, { layout, sha256 }: PlannedZip): AsyncGenerator<Uint8Array> {
  const hash = createHash("sha256");
  let held: Uint8Array | undefined;
  for await (const piece of streamZip(layout, await sealedFiles(queryIn(db()), electionId))) {
    if (held) yield held;
    hash.update((held = piece));
  }
  if (hash.digest("hex") !== sha256)
    throw new Error("The sealed files changed while the record was being sent.");
  if (held) yield held;
}

/** A large zip is sent from where it lies, so that no reader needs a copy of it. */
function piecesOf(electionId: string, zip: PlannedZip): StreamedDownload["pieces"] {
  const { layout } = zip;
  if (!layout.every((one) => typeof one !== "string")) return stream(electionId, zip);
  const size = layout.reduce((sum, { length }) => sum + length, 0);
  return size <= ONE_PIECE_BYTES ? [Buffer.concat(layout)] : streamZip(layout, new Map());
}

function download({ id, title }: Election, zip: PlannedZip): StreamedDownload {
  return {
    fileName: downloadName(title, "record.zip"),
    mediaType: "application/zip",
    pieces: piecesOf(id, zip),
    notes: [],
  };
}

/** The log gets the zip's digest, so a copy can be traced to its export. */
export async function exportRecord(
  actor: Actor,
  electionId: string,
  why?: string,
): Promise<StreamedDownload> {
  await requireRight(actor, electionId, "record");
  const reason = parseInput(requestSchema, { reason: why }).reason || undefined;
  const election = await findElection(electionId);
  requireCounted(election);
  const zip = await planZip(election.id);
  const details = { sha256: zip.sha256 };
  await transaction((tx) => appendLog(tx, electionId, { actor, action: "record.exported", reason, details }));
  return download(election, zip);
}

/** Not logged, or anyone could fill the log. */
export async function exportPublicRecord(electionId: string): Promise<StreamedDownload> {
  const election = await findElection(electionId);
  if (!publishesRecord(election)) {
    throw new Refusal("not-found", "record-not-public", "This election's record is not public.");
  }
  const { id } = election;
  const zip = underWay.get(id) ?? planZip(id).finally(() => underWay.delete(id));
  underWay.set(id, zip);
  return download(election, await zip);
}
