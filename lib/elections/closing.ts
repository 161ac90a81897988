import type { Actor } from "@/lib/accounts";
import type { Transaction } from "@/lib/platform/database";
import type { Election } from "@/lib/platform/generated/client";
import { sampleIfMany } from "@/lib/platform/sampling";
import { unwrapSecret } from "@/lib/platform/secrets";
import { databaseTime, lockElection, takeBallotBox, type LockedElection } from "@/lib/platform/transactions";
import { boardHead } from "./board/head";
import { isOverdue } from "./clock";
import { digestStoredReceipts } from "./commitments/digests";
import { commit } from "./commitments/published";
import { rollClasses } from "./commitments/roll";
import { startCountIfReady } from "./count-readiness";
import { appendLog, logHead } from "./log/append";
import { deletePrintFiles } from "./print-files";
import { isEndToEnd } from "./sealing";

/** Waits for the casts under way, reveals the tie seed, and queues the count unless it waits for something. */
export async function recordClose(tx: Transaction, actor: Actor | null, election: Election): Promise<void> {
  const { id, closesAt } = election;
  await takeBallotBox(tx, id);
  const closedAt = closesAt ?? (await databaseTime(tx));
  const { wrappedSeed } = await tx.electionSecret.findUniqueOrThrow({ where: { electionId: id } });
  const seed = unwrapSecret(id, "seed", wrappedSeed).toString();
  await tx.election.update({ where: { id }, data: { status: "closed", closedAt, seed } });
  const envelopes = await tx.envelope.count({ where: { electionId: id } });
  const receipts = await tx.receipt.count({ where: { electionId: id } });
  await sampleIfMany(tx, "box", receipts);
  const receiptsDigest = await digestStoredReceipts(tx, id);
  const board = isEndToEnd(election) && (await boardHead(tx, election)).head;
  const voted = await rollClasses(tx, id, "voted");
  const details = { seed, envelopes, receipts, receiptsDigest, voted, ...(board && { boardHead: board }) };
  await appendLog(tx, id, { actor: actor ?? undefined, action: "election.closed", details });
  await commit(tx, id, {
    receipts: receiptsDigest,
    logAtClose: await logHead(tx, id),
    ...(board && { board }),
  });
  await deletePrintFiles(tx, { electionId: id });
  await startCountIfReady(tx, actor, id);
}

/** Locks the election, and records a close that is overdue, so that no change depends on a worker being up. */
export async function lockUpToDate(tx: Transaction, id: string): Promise<LockedElection> {
  const election = await lockElection(tx, id);
  if (!isOverdue(election, await databaseTime(tx))) return election;
  await recordClose(tx, null, election);
  return lockElection(tx, id);
}
