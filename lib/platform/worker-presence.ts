import pg from "pg";
import { connectionSettings } from "./database";
import { log } from "./log";
import { errorMessage } from "./startup-error";

const SWEEP_INTERVAL_MS = 3000;

// Postgres frees a session's locks when its process dies, so a worker whose lock can be taken is gone.
// The age check covers the moment between a new worker's first job and its lock.
// An idle worker ($2) frees its own too: an outage can swallow the answer that handed it a job.
const FREE_ORPHANED_JOBS = `
  WITH holders AS MATERIALIZED (
    SELECT DISTINCT locked_by FROM graphile_worker.jobs
    WHERE (locked_by <> $1 OR $2) AND locked_at < now() - interval '2 seconds'
  )
  SELECT graphile_worker.force_unlock_workers(ARRAY[locked_by]) FROM holders
  WHERE pg_try_advisory_xact_lock(hashtextextended(locked_by, 0))`;

async function connectAs(workerId: string): Promise<pg.Client> {
  const client = new pg.Client(connectionSettings()).on("error", () => {});
  try {
    await client.connect();
    // So that Postgres also notices a machine that vanishes without closing the connection.
    await client.query(
      "SET tcp_keepalives_idle = 15; SET tcp_keepalives_interval = 5; SET tcp_keepalives_count = 3",
    );
    await client.query("SELECT pg_advisory_lock(hashtextextended($1, 0))", [workerId]);
    return client;
  } catch (error) {
    await client.end();
    throw error;
  }
}

/**
 * Marks this worker as alive and frees the jobs of dead ones, which graphile-worker would leave locked for
 * four hours. Returns the function that stops it.
 */
export function keepPresence(workerId: string, isIdle: () => boolean): () => Promise<void> {
  let client: pg.Client | undefined;
  let timer: NodeJS.Timeout | undefined;
  let sweeping = sweep();

  async function sweep(): Promise<void> {
    try {
      client ??= await connectAs(workerId);
      const { rowCount } = await client.query(FREE_ORPHANED_JOBS, [workerId, isIdle()]);
      if (rowCount) log.warn({ workers: rowCount }, "Resuming the jobs of a worker that stopped");
    } catch (error) {
      log.warn({ cause: errorMessage(error) }, "Could not look for interrupted jobs");
      await client?.end();
      client = undefined;
    }
    timer = setTimeout(() => (sweeping = sweep()), SWEEP_INTERVAL_MS);
  }

  return async () => {
    await sweeping;
    clearTimeout(timer);
    await client?.end();
  };
}
