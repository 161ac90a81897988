import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import { createPool } from "./database";
import { isDatabaseOutage } from "./outage";

const RETRY_MS = 500;
/** "The database is starting up": one of the few faults after which graphile-worker tries again. */
const CANNOT_CONNECT_NOW = "57P03";

export interface QueuePool {
  pool: pg.Pool;
  /** Resolves when a connection next fails, from which moment the pool waits for the database no more. */
  giveUpOnOutage(): Promise<void>;
}

function markRetryable(error: unknown): never {
  throw isDatabaseOutage(error) ? Object.assign(error as Error, { code: CANNOT_CONNECT_NOW }) : error;
}

function markLostQueries(client: pg.PoolClient): void {
  const query = client.query.bind(client) as (...args: unknown[]) => unknown;
  client.query = ((...args: unknown[]): unknown => {
    const answer = query(...args);
    return answer instanceof Promise ? answer.catch(markRetryable) : answer;
  }) as typeof client.query;
}

/**
 * A pool that waits out an outage. graphile-worker does not handle a failure to record the end of a job, so
 * with an ordinary pool, losing the database during a job would end the process.
 */
export function createQueuePool(size: number): QueuePool {
  const pool = createPool(size).on("connect", markLostQueries);
  const connect = pool.connect.bind(pool);
  let giveUp: (() => void) | undefined;

  async function connectWhenUp(): Promise<pg.PoolClient> {
    for (; ; await sleep(RETRY_MS)) {
      try {
        return await connect();
      } catch (error) {
        if (!isDatabaseOutage(error) && !giveUp) throw error;
        if (!giveUp) continue;
        giveUp();
        // Never settles, since nobody would handle a rejection.
        return new Promise(() => {});
      }
    }
  }

  pool.connect = ((callback?: Parameters<typeof connect>[0]): unknown =>
    callback ? connect(callback) : connectWhenUp()) as typeof pool.connect;
  return { pool, giveUpOnOutage: () => new Promise((resolve) => (giveUp = resolve)) };
}
