import { readFrozenRules, readRecordLog, signingKey } from "@/lib/elections";
import { connectionSettings, type Transaction } from "@/lib/platform/database";
import type { Election } from "@/lib/platform/generated/client";
import { processWide } from "@/lib/platform/process-wide";
import { Refusal } from "@/lib/platform/refusal";
import { log } from "@/lib/platform/log";
import { SCRATCH_FAILED, SharedScratch } from "@/lib/platform/scratch";
import { errorCode } from "@/lib/platform/startup-error";
import { runThread, type ThreadWatch } from "@/lib/platform/thread";
import { snapshot } from "@/lib/platform/transactions";
import type { VerifyProgress } from "@/lib/record";
import type { RecordOrder, RecordOutcome, RecordTask } from "./task";
import { readTurnout } from "./totals";

const LIMITS = { maxOldGenerationSizeMb: 2048 };

const queues = processWide("record-queues", () => ({ check: Promise.resolve(), zip: Promise.resolve() }));

export type RecordWatch = Omit<ThreadWatch<VerifyProgress>, "limits">;

const NO_ROOM =
  "The server has no room for the temporary file that a large record needs. Its log gives the cause. That says nothing about the result.";

/** The scratch file is closed once the thread has ended, unless the caller holds it too. */
export async function runInThread(
  order: RecordOrder,
  watch?: RecordWatch,
  shared = new SharedScratch(),
): Promise<RecordOutcome> {
  const release = shared.hold();
  try {
    const task: RecordTask = { ...order, scratch: shared.scratch };
    return await runThread("record-thread.js", task, { ...watch, limits: LIMITS });
  } catch (error) {
    if (errorCode(error) !== SCRATCH_FAILED) throw error;
    log.error({ err: error }, "A record could not be put aside on disk");
    throw new Refusal("unavailable", "no-temporary-room", NO_ROOM);
  } finally {
    release();
  }
}

async function planTask(tx: Transaction, election: Election): Promise<RecordOrder> {
  const [{ snapshotId }] = await tx.$queryRaw<{ snapshotId: string }[]>`
    SELECT pg_export_snapshot() AS "snapshotId"`;
  return {
    connection: connectionSettings(),
    snapshotId,
    electionId: election.id,
    secretKey: signingKey(),
    rules: await readFrozenRules(tx, election.id),
    seed: election.seed,
    log: await readRecordLog(tx, election.id),
    turnout: election.countOnly ? null : await readTurnout(tx, election.id),
  };
}

export function requireCounted({ status }: Election): void {
  if (status === "counted" || status === "certified") return;
  throw new Refusal("conflict", "not-counted", "There is no record until the ballots are counted.");
}

/** So a process has only one record of each use in the making, and a long check holds up no download. */
export function inTurn<Result>(use: keyof typeof queues, work: () => Promise<Result>): Promise<Result> {
  const turn = queues[use].then(work);
  queues[use] = turn.then(
    () => {},
    () => {},
  );
  return turn;
}

/** Holds one snapshot while `work` lasts. */
export function withRecordTask<Result>(
  id: string,
  work: (task: RecordOrder, tx: Transaction, election: Election) => Promise<Result>,
): Promise<Result> {
  return snapshot(async (tx) => {
    const election = await tx.election.findUniqueOrThrow({ where: { id } });
    return work(await planTask(tx, election), tx, election);
  });
}
