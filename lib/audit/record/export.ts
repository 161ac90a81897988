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
import { releasing } from "@/lib/platform/releasing";
import { readScratch, SharedScratch, type Scratch } from "@/lib/platform/scratch";
import { transaction } from "@/lib/platform/transactions";
import { streamZip } from "@/lib/record";
import { inTurn, requireCounted, runInThread, withRecordTask } from "./assemble";
import { sealedFiles } from "./sealed-files";
import type { PlannedZip } from "./task";

const ONE_PIECE_BYTES = 2 ** 16;

const requestSchema = z.object({
  reason: paragraphs("The reason", 500).describe(PUBLISHED.reason).optional(),
});

interface Making {
  zip: Promise<PlannedZip>;
  shared: SharedScratch;
}

/** Public requests share a zip in the making, so a crowd cannot fill the queue. */
const underWay = processWide("public-records", () => new Map<string, Making>());

function startZip(electionId: string): Making {
  const shared = new SharedScratch();
  const plan = async (): Promise<PlannedZip> => {
    const outcome = await withRecordTask(electionId, (task) => runInThread(task, {}, shared));
    if ("damage" in outcome) throw new Refusal("conflict", "record-damaged", outcome.damage);
    if (!("zip" in outcome)) throw new Error("The record's thread gave no zip.");
    return outcome.zip;
  };
  return { zip: inTurn("zip", plan), shared };
}

/**
 * A slow reader holds no transaction or connection, since nothing changes the sealed files after the count. If
 * something did, the zip breaks off before its last piece, and so never passes for the one that was logged.
 */
async function* stream(electionId: string, zip: PlannedZip, scratch: Scratch): AsyncGenerator<Uint8Array> {
  const layout = zip.layout.map((one) =>
    typeof one === "string" || isBytes(one) ? one : readScratch(scratch, one),
  );
  const isSealed = layout.some((one) => typeof one === "string");
  const hash = createHash("sha256");
  let held: Uint8Array | undefined;
  for await (const piece of streamZip(
    layout,
    isSealed ? await sealedFiles(queryIn(db()), electionId) : new Map(),
  )) {
    if (held) yield held;
    hash.update((held = piece));
  }
  if (hash.digest("hex") !== zip.sha256)
    throw new Error("Its files changed while the record was being sent.");
  if (held) yield held;
}

const isBytes = (one: unknown): one is Uint8Array => ArrayBuffer.isView(one);

/** Holds the scratch file from now until the download is over. `before` comes before its first byte. */
async function download(
  { id, title }: Election,
  making: Making,
  before?: (zip: PlannedZip) => Promise<unknown>,
): Promise<StreamedDownload> {
  const release = making.shared.hold();
  try {
    const zip = await making.zip;
    await before?.(zip);
    const { layout, size } = zip;
    const file = {
      fileName: downloadName(title, "record.zip"),
      mediaType: "application/zip",
      notes: [],
    };
    if (size > ONE_PIECE_BYTES || !layout.every(isBytes))
      return { ...file, pieces: releasing(stream(id, zip, making.shared.scratch), release) };
    release();
    return { ...file, pieces: [Buffer.concat(layout)] };
  } catch (error) {
    release();
    throw error;
  }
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
  return download(election, startZip(election.id), ({ sha256 }) =>
    transaction((tx) =>
      appendLog(tx, electionId, { actor, action: "record.exported", reason, details: { sha256 } }),
    ),
  );
}

/** Not logged, or anyone could fill the log. */
export async function exportPublicRecord(electionId: string): Promise<StreamedDownload> {
  const election = await findElection(electionId);
  if (!publishesRecord(election)) {
    throw new Refusal("not-found", "record-not-public", "This election's record is not public.");
  }
  const { id } = election;
  let making = underWay.get(id);
  if (!making) {
    const { zip, shared } = startZip(id);
    making = { zip: zip.finally(() => underWay.delete(id)), shared };
    underWay.set(id, making);
  }
  return download(election, making);
}
