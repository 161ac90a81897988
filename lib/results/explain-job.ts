import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import type { CountResult, Poll } from "@/lib/count";
import { wasSearched } from "@/lib/count/answers";
import { loadContests } from "@/lib/elections";
import { db } from "@/lib/platform/database";
import type { Prisma } from "@/lib/platform/generated/client";
import { runInKeptThread } from "@/lib/platform/kept-thread";
import { log } from "@/lib/platform/log";
import { databaseTime, transaction } from "@/lib/platform/transactions";
import { weightDecimalsOf } from "@/lib/voters";
import { enqueuePart, type ExplanationPart } from "./explain-queue";
import { loadPoll } from "./poll";

export interface ExplainTask {
  poll: Poll;
  result: CountResult;
  part: ExplanationPart;
  /** The figures are stored in shares, by which small groups are withheld too. */
  weightDecimals: number;
}

type Columns = Prisma.ExplanationUpdateManyMutationInput;

const WATCH_INTERVAL_MS = 250;
const RETRY_AFTER_MS = 3000;

const payloadSchema = z.object({
  contestId: z.uuid(),
  stage: z.int(),
  part: z.enum(["figures", "comparisons"]),
});

/**
 * The quick part yields only to a count that waits for its place, so that one long count holds up no other page. The
 * slow part also yields to the check of a record, since a large election has no memory for both.
 */
async function mustYield(part: ExplanationPart): Promise<boolean> {
  const status = part === "figures" ? ("queued" as const) : { in: ["queued" as const, "running" as const] };
  if ((await db().countRun.count({ where: { status } })) > 0) return true;
  return part === "comparisons" && (await db().recordCheck.count({ where: { status: "running" } })) > 0;
}

async function untilCountArrives(part: ExplanationPart, signal: AbortSignal): Promise<"yielded"> {
  do await sleep(WATCH_INTERVAL_MS, undefined, { signal });
  while (!(await mustYield(part)));
  return "yielded";
}

async function explainInThread(task: ExplainTask, shutdown?: AbortSignal): Promise<Columns | "yielded"> {
  const done = new AbortController();
  const signal = shutdown ? AbortSignal.any([done.signal, shutdown]) : done.signal;
  const answer = runInKeptThread<Columns>("explain-thread.js", task, { signal }).catch((error: unknown) => {
    if (signal.aborted) throw error;
    // The same ballots would bring the same fault, so the job is not tried again.
    log.error({ err: error }, "Could not explain a result");
    return { failed: true };
  });
  try {
    return await Promise.race([answer, untilCountArrives(task.part, signal)]);
  } finally {
    done.abort();
    await Promise.allSettled([answer]);
  }
}

/** The "explain" job: one part of one result's explanation. It writes no other table, and gives way to any count. */
export async function runExplainJob(payload: unknown, shutdown?: AbortSignal): Promise<void> {
  const { part, ...key } = payloadSchema.parse(payload);
  const stored = await db().explanation.findUnique({
    where: { contestId_stage: key },
    include: { result: { select: { outcome: true } } },
  });
  if (!stored || stored[part] !== null) return;
  const [contest] = await loadContests(db(), { id: key.contestId });
  if (!contest) return;
  const result = stored.result.outcome as unknown as CountResult;
  if (!wasSearched(result))
    return void (await db().explanation.updateMany({ where: key, data: { failed: true } }));
  const weightDecimals = await weightDecimalsOf(db(), contest.electionId);
  const columns = (await mustYield(part))
    ? "yielded"
    : await explainInThread({ poll: await loadPoll(contest), result, part, weightDecimals }, shutdown);
  await transaction(async (tx) => {
    if (columns === "yielded") {
      return enqueuePart(tx, key, part, new Date((await databaseTime(tx)).getTime() + RETRY_AFTER_MS));
    }
    await tx.explanation.updateMany({ where: key, data: { failed: false, ...columns } });
    if (columns.figures) await enqueuePart(tx, key, "comparisons");
  });
}
