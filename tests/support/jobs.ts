import { runOnce } from "graphile-worker";
import { tasks } from "@/cli/tasks";
import { pool } from "@/lib/platform/database";
import { queueLogger } from "@/lib/platform/queue-logger";

/** Runs every job that is due, and throws if one of them failed. */
export async function runJobs() {
  const failures: unknown[] = [];
  const taskList = Object.fromEntries(
    Object.entries(tasks).map(([name, task]) => [
      name,
      (payload: unknown) =>
        task(payload).catch((error: unknown) => {
          failures.push(error);
          throw error;
        }),
    ]),
  );
  await runOnce({ pgPool: pool(), taskList, logger: queueLogger, noHandleSignals: true });
  if (failures.length > 0) throw failures[0];
}
