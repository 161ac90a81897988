/** The digests that an election publishes. They must never change, since published ones cannot. */
import { getPublicKeyAsync } from "@noble/ed25519";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { digestBulk } from "@/lib/sealing/bulk";
import { writeBallots, type BallotSource } from "./ballot-file";
import { digestBytes, digestValue, fileOfLines } from "./bytes";
import { asBulk, type RecordPart } from "./parts";
import { contestsAsCounted, type LoggedAct } from "./standing";
import type { Receipts, RecordLogEntry, RulesDocument, WrittenBox } from "./types";
import { writeWritten } from "./written-file";

export const FIRST_PREVIOUS_HASH = "0".repeat(64);

export const digestRules = (rules: RulesDocument): Promise<string> => digestValue(rules);

export async function keyFingerprint(secretKey: Uint8Array): Promise<string> {
  return digestBytes(await getPublicKeyAsync(secretKey));
}

export const receiptsFile = (receipts: readonly string[]): Uint8Array => fileOfLines(receipts.toSorted());

export const digestReceiptFiles = async (all: RecordPart, replaced: RecordPart): Promise<string> =>
  bytesToHex(await digestBulk(asBulk(all), asBulk(replaced)));

/** Set-aside receipts are left out: a voter can be marked as voting on paper after the close. */
export const digestReceipts = ({ all, replaced }: Pick<Receipts, "all" | "replaced">): Promise<string> =>
  digestReceiptFiles(receiptsFile(all), receiptsFile(replaced));

export const combineDigests = (digests: readonly string[]): Promise<string> =>
  digestBytes(fileOfLines(digests));

/**
 * Covers the trackers too, and the withdrawals in `log`, which each ballot file lists. It is published before any
 * write-in is decided, so of a contest that has some it covers the ballots as written.
 */
export async function digestBallots(
  rules: RulesDocument,
  ballotsOf: (contest: number) => BallotSource,
  log: readonly LoggedAct[],
  writtenOf?: (contest: number) => Promise<WrittenBox | undefined> | WrittenBox | undefined,
): Promise<string> {
  const digests: string[] = [];
  for (const [index, contest] of contestsAsCounted(rules, log).entries()) {
    const hash = sha256.create();
    const add = (piece: Uint8Array): void => void hash.update(piece);
    const written = await writtenOf?.(index);
    await (written ? writeWritten(written, add) : writeBallots(contest, ballotsOf(index), add));
    digests.push(bytesToHex(hash.digest()));
  }
  return combineDigests(digests);
}

export function hashLogEntry(electionId: string, entry: Omit<RecordLogEntry, "hash">): Promise<string> {
  const { sequence, at, actor, action, reason, details, previousHash } = entry;
  return digestValue({ electionId, sequence, at, actor, action, reason, details, previousHash });
}
