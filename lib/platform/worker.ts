import { EventEmitter } from "node:events";
import { run, type Task as QueueTask, type WorkerEvents } from "graphile-worker";
import { config } from "./config";
import { queueLogger } from "./queue-logger";
import { createQueuePool } from "./queue-pool";
import { keepPresence } from "./worker-presence";

/** `signal` fires when the worker is stopping. A task that then throws is run again later. */
export type Task = (payload: unknown, signal?: AbortSignal) => Promise<void>;

export interface Worker {
  /** Settles when the worker ends, asked to or not. */
  ended: Promise<void>;
  stop(): Promise<void>;
}

export async function startWorker(tasks: Record<string, Task>): Promise<Worker> {
  const concurrency = config().workerJobs;
  // A pool of its own, so that a rush of voters cannot starve the queue.
  const { pool: pgPool, giveUpOnOutage } = createQueuePool(concurrency + 1);
  const events = new EventEmitter() as WorkerEvents;
  let leave: (() => Promise<void>) | undefined;
  let running = 0;
  events.on("job:start", () => running++).on("job:complete", () => running--);
  events.once("pool:create", ({ workerPool }) => (leave = keepPresence(workerPool.id, () => running === 0)));
  const runner = await run({
    pgPool,
    events,
    concurrency,
    logger: queueLogger,
    noHandleSignals: true,
    gracefulShutdownAbortTimeout: 2000,
    parsedCronItems: [],
    taskList: Object.fromEntries(
      Object.entries(tasks).map(([name, task]): [string, QueueTask] => [
        name,
        (payload, { abortSignal }) => task(payload, abortSignal),
      ]),
    ),
  });
  return {
    ended: runner.promise,
    async stop(): Promise<void> {
      // stop() refuses a runner that has already ended, which `ended` has reported.
      await Promise.race([runner.stop().catch(() => {}), giveUpOnOutage()]);
      await leave?.();
      await pgPool.end();
    },
  };
}
