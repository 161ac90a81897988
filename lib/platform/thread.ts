import { on } from "node:events";
import { Worker, type ResourceLimits } from "node:worker_threads";
import { giveBackGarbage } from "./heap";
import { distFile } from "./paths";
import { optimiseOnlyHotWasm } from "./wasm";

export interface ThreadWatch<Progress> {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  limits?: ResourceLimits;
}

/** As Node 20 has it. Node 24 lets each thread fill 192 MB with garbage, and a server runs several at once. */
const YOUNG_GENERATION = { maxYoungGenerationSizeMb: 48 };

export function startThread(file: string, workerData: unknown, limits?: ResourceLimits): Worker {
  optimiseOnlyHotWasm();
  giveBackGarbage();
  return new Worker(distFile(file), { workerData, resourceLimits: { ...YOUNG_GENERATION, ...limits } });
}

/** The thread's next message that is not `{progress}`. */
export async function awaitAnswer<Answer, Progress>(
  worker: Worker,
  file: string,
  { signal, onProgress }: ThreadWatch<Progress>,
): Promise<Answer> {
  for await (const [message] of on(worker, "message", { signal, close: ["exit"] })) {
    if (!("progress" in message)) return message as Answer;
    onProgress?.(message.progress as Progress);
  }
  throw new Error(`${file} ended without a result.`);
}

export async function endThread(worker: Worker): Promise<void> {
  worker.on("error", () => {});
  await worker.terminate();
}

/**
 * Runs a built file off the event loop, and returns its answer. A thread that runs out of memory, or is aborted,
 * takes nothing else down.
 */
export async function runThread<Answer, Progress = never>(
  file: string,
  workerData: unknown,
  watch: ThreadWatch<Progress>,
): Promise<Answer> {
  watch.signal?.throwIfAborted();
  const worker = startThread(file, workerData, watch.limits);
  try {
    return await awaitAnswer<Answer, Progress>(worker, file, watch);
  } finally {
    await endThread(worker);
  }
}
