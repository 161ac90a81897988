import type { Transaction } from "./database";

export interface JobOptions {
  /** A waiting job with the same key is replaced. */
  jobKey?: string;
  runAt?: Date;
  maxAttempts?: number;
  /** Lower runs first. The default is 0. */
  priority?: number;
  /** Jobs that name the same queue run one at a time. */
  queueName?: string;
}

/**
 * Queues a job that exists only if `tx` commits. A job can run more than once, so it must be safe to repeat.
 * The payload is stored in the clear: give ids, never a choice or a code.
 */
export async function enqueue(
  tx: Transaction,
  name: string,
  payload: object,
  { jobKey, runAt, maxAttempts, priority, queueName }: JobOptions = {},
): Promise<void> {
  await tx.$executeRaw`
    SELECT graphile_worker.add_job(
      identifier => ${name}::text,
      payload => ${JSON.stringify(payload)}::text::json,
      run_at => ${runAt?.toISOString() ?? null}::text::timestamptz,
      max_attempts => ${maxAttempts ?? null}::int,
      priority => ${priority ?? null}::int,
      queue_name => ${queueName ?? null}::text,
      job_key => ${jobKey ?? null}::text
    )`;
}
