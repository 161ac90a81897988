import { EventEmitter } from "node:events";
import { run, type Task as QueueTask, type WorkerEvents } from "graphile-worker";
import { config } from "./config";
import { createPool } from "./database";
import { queueLogger } from "./queue-logger";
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
  const pgPool = createPool(concurrency + 1);
  const events = new EventEmitter() as WorkerEvents;
  let leave: (() => Promise<void>) | undefined;
  events.once("pool:create", ({ workerPool }) => (leave = keepPresence(workerPool.id)));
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
      await runner.stop().catch(() => {});
      await leave?.();
      await pgPool.end();
    },
  };
}
