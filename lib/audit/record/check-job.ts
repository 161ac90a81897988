import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { asJson } from "@/lib/elections";
import { db, type Transaction } from "@/lib/platform/database";
import { Prisma, type RecordCheck } from "@/lib/platform/generated/client";
import { log } from "@/lib/platform/log";
import { isDatabaseOutage } from "@/lib/platform/outage";
import { Refusal } from "@/lib/platform/refusal";
import { databaseTime, lockElection, transaction } from "@/lib/platform/transactions";
import type { RecordReport, VerifyProgress } from "@/lib/record";
import { makeCheck } from "./check";
import { UNDER_WAY, type Certifier } from "./stored-check";

const HEARTBEAT_MS = 500;

/**
 * Stores the report, in a transaction that has the election locked. It returns false if the check was stopped or
 * taken over meanwhile, and nothing may then follow from it. `refusal` says why the result was not certified.
 */
export type KeepReport = (tx: Transaction, refusal?: string) => Promise<boolean>;

/** Acts on the report of a check that was asked to certify, and keeps it. */
export type Certify = (
  electionId: string,
  certifier: Certifier,
  report: RecordReport,
  keep: KeepReport,
) => Promise<void>;

const stillHeld = ({ id, attempt }: RecordCheck): Prisma.RecordCheckWhereInput => ({
  id,
  attempt,
  status: "running",
});

async function settle(
  tx: Transaction,
  check: RecordCheck,
  change: Prisma.RecordCheckUpdateManyMutationInput,
): Promise<boolean> {
  const data = { ...change, finishedAt: await databaseTime(tx) };
  return (await tx.recordCheck.updateMany({ where: stillHeld(check), data })).count > 0;
}

/** Writes the progress until `over` is aborted, which it does itself once the check is no longer this worker's. */
async function beat(
  check: RecordCheck,
  latest: () => VerifyProgress | undefined,
  over: AbortController,
): Promise<void> {
  while (await sleep(HEARTBEAT_MS, true, { signal: over.signal }).catch(() => false)) {
    try {
      const progress = latest();
      const data = { status: "running" as const, progress: progress && asJson(progress) };
      if ((await db().recordCheck.updateMany({ where: stillHeld(check), data })).count === 0) over.abort();
    } catch (error) {
      log.warn({ err: error, checkId: check.id }, "Could not record a check's progress");
    }
  }
}

async function conclude(check: RecordCheck, report: RecordReport, certify: Certify): Promise<void> {
  const { electionId, certifierId, tokenSecondFactor, seen } = check;
  const keep: KeepReport = (tx, error) =>
    settle(tx, check, { status: "complete", report: asJson(report), error });
  const user = certifierId && (await db().user.findUnique({ where: { id: certifierId } }));
  if (user) {
    const token = tokenSecondFactor === null ? undefined : { secondFactor: tokenSecondFactor };
    const actor = { userId: user.id, email: user.email, token };
    return certify(electionId, { actor, seen: seen ?? undefined }, report, keep);
  }
  await transaction(async (tx) => {
    await lockElection(tx, electionId);
    await keep(tx, certifierId ? "Whoever asked to certify the result no longer has an account." : undefined);
  });
}

/** If it runs twice, only the later attempt can store anything. */
export async function performCheck(
  payload: unknown,
  certify: Certify,
  shutdown?: AbortSignal,
): Promise<void> {
  const { checkId } = z.object({ checkId: z.uuid() }).parse(payload);
  const [check] = await db().recordCheck.updateManyAndReturn({
    where: { id: checkId, status: UNDER_WAY },
    data: { status: "running", attempt: { increment: 1 }, progress: Prisma.DbNull },
  });
  if (!check) return;
  const over = new AbortController();
  let progress: VerifyProgress | undefined;
  const beating = beat(check, () => progress, over);
  try {
    const signal = shutdown ? AbortSignal.any([over.signal, shutdown]) : over.signal;
    const report = await makeCheck(check.electionId, { signal, onProgress: (now) => (progress = now) });
    await conclude(check, report, certify);
  } catch (error) {
    if (over.signal.aborted) return;
    // The queue gives the job to the next worker, which starts the check again.
    if (shutdown?.aborted || isDatabaseOutage(error)) throw error;
    log.error({ err: error, checkId }, "A check of a record met a fault");
    const cause =
      error instanceof Refusal
        ? error.message
        : "The check met a fault, which the server's log describes. That says nothing about the result.";
    await settle(db(), check, { status: "failed", error: cause });
  } finally {
    over.abort();
    await beating;
  }
}
