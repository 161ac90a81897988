import type { ResourceLimits, Worker } from "node:worker_threads";
import { awaitAnswer, endThread, startThread, type ThreadWatch } from "./thread";
import type { TaskEnd } from "./thread-tasks";

/** Long enough to span the queries between two contests, and short enough that an idle server holds no ballots. */
const IDLE_MS = 2000;
/** A thread gives memory back only by ending, and a task this large dwarfs the cost of a start. */
const MOST_HELD_BYTES = 192 * 2 ** 20;

const idle = new Map<string, { worker: Worker; timer: NodeJS.Timeout }>();

function takeIdle(kind: string): Worker | undefined {
  const kept = idle.get(kind);
  idle.delete(kind);
  clearTimeout(kept?.timer);
  kept?.worker.ref();
  return kept?.worker;
}

function keep(kind: string, worker: Worker): void {
  const timer = setTimeout(() => takeIdle(kind)?.terminate(), IDLE_MS).unref();
  worker.unref();
  idle.set(kind, { worker, timer });
}

function start(kind: string, file: string, limits?: ResourceLimits): Worker {
  const worker = startThread(file, undefined, limits);
  const forget = (): void => void (idle.get(kind)?.worker === worker && takeIdle(kind));
  return worker.on("error", forget).on("exit", forget);
}

/**
 * As `runThread`, for a file that calls `answerTasks`. The thread waits a moment for another task, since loading
 * and compiling its code costs far more than a small count. One that failed or was aborted is never used again,
 * and nor is one whose answer is not `isSound`.
 */
export async function runInKeptThread<Answer, Progress = never>(
  file: string,
  task: unknown,
  watch: ThreadWatch<Progress>,
  isSound: (answer: Answer) => boolean = () => true,
): Promise<Answer> {
  watch.signal?.throwIfAborted();
  const kind = JSON.stringify([file, watch.limits]);
  const worker = takeIdle(kind) ?? start(kind, file, watch.limits);
  let isReusable = false;
  try {
    worker.postMessage(task);
    const { answer, heldBytes } = await awaitAnswer<TaskEnd<Answer>, Progress>(worker, file, watch);
    isReusable = heldBytes <= MOST_HELD_BYTES && isSound(answer);
    return answer;
  } finally {
    if (isReusable && !idle.has(kind)) keep(kind, worker);
    else await endThread(worker);
  }
}
