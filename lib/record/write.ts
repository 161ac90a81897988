import { sha256 } from "@/lib/proof/numbers";
import { writeBallots } from "./ballot-file";
import { canonical, encode, fileOfLines } from "./bytes";
import { signFiles } from "./manifest";
import { wholeOf, type RecordPart, type RecordParts } from "./parts";
import { ballotsPath, certificatePath, PATHS, resultPath, writtenPath } from "./paths";
import { writeReceipts, type ReceiptLists } from "./receipt-lists";
import { fileOfPieces, inMemory } from "./shelving";
import { contestsAsCounted, versionFor } from "./standing";
import type { RecordContent, RecordFiles, RecordLogEntry, Totals, Turnout } from "./types";
import { writeWritten } from "./written-file";

const readable = (value: unknown): Uint8Array => encode(`${JSON.stringify(value, null, 2)}\n`);

function logLine({
  sequence,
  at,
  actor,
  action,
  reason,
  details,
  previousHash,
  hash,
}: RecordLogEntry): string {
  return JSON.stringify({ sequence, at, actor, action, reason, details, previousHash, hash });
}

export const logFile = (log: readonly RecordLogEntry[]): Uint8Array => fileOfLines(log.map(logLine));

function votingTotals({ receipts, turnout }: { receipts: ReceiptLists; turnout: Turnout }): Totals["voting"] {
  const [casts, replaced, setAside] = [receipts.all.count, receipts.replaced.count, receipts.setAside.count];
  return {
    roll: turnout.roll,
    markedAsPaper: turnout.markedAsPaper,
    casts,
    castsWithExportedCodes: turnout.castsWithExportedCodes,
    castsByProxy: turnout.castsByProxy,
    online: casts - replaced - setAside,
    replaced,
    setAside,
    contests: turnout.contests.map(({ eligible, online, paper }) => ({ eligible, online, paper })),
  };
}

/**
 * Writes the content as it is given, right or wrong. `secretKey` is a 32-byte Ed25519 seed. The ballots and receipts
 * go to `shelve` as they are written.
 */
export async function writeRecordParts(
  content: RecordContent,
  secretKey: Uint8Array,
  shelve = inMemory,
): Promise<RecordParts> {
  const { kind, rules, seed, log, sealed = [] } = content;
  const voting = content.voting && {
    ...content.voting,
    receipts: await writeReceipts(content.voting.receipts, shelve),
  };
  const commitment = kind === "election" && seed !== null ? await sha256(seed) : null;
  const files: RecordParts = new Map([
    [PATHS.rules, encode(canonical(rules))],
    [PATHS.seed, readable({ seed, commitment })],
  ]);
  const totals: Totals = { contests: [], voting: voting && votingTotals(voting) };
  for (const [index, contest] of contestsAsCounted(rules, log ?? []).entries()) {
    const { ballots, written, stages } = content.contests[index];
    const pieces: RecordPart[] = [];
    totals.contests.push(await writeBallots(contest, ballots, (piece) => pieces.push(shelve(piece))));
    files.set(ballotsPath(index, contest.rules), fileOfPieces(pieces));
    if (written) {
      const lines: RecordPart[] = [];
      await writeWritten(written, (piece) => lines.push(shelve(piece)));
      files.set(writtenPath(index), fileOfPieces(lines));
    }
    for (const [stage, { result, certificate }] of stages.entries()) {
      files.set(resultPath(index, stage), encode(JSON.stringify(result)));
      files.set(certificatePath(index, stage), encode(JSON.stringify(certificate)));
    }
  }
  files.set(PATHS.totals, readable(totals));
  if (log) files.set(PATHS.log, logFile(log));
  if (voting) {
    files.set(PATHS.receipts, voting.receipts.all.file);
    files.set(PATHS.replaced, voting.receipts.replaced.file);
    files.set(PATHS.setAside, voting.receipts.setAside.file);
  }
  for (const [path, part] of sealed) files.set(path, part);
  const allStages = content.contests.flatMap(({ stages }) => stages);
  return signFiles(files, kind, secretKey, versionFor(rules, log ?? [], allStages));
}

/** As `writeRecordParts`, with every file in memory. */
export async function writeRecord(content: RecordContent, secretKey: Uint8Array): Promise<RecordFiles> {
  const files: RecordFiles = new Map();
  for (const [path, part] of await writeRecordParts(content, secretKey)) files.set(path, await wholeOf(part));
  return files;
}
