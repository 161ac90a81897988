/** Lends a count the other cores. The count never yields, so answers are waited for and read with no event loop. */
import type { MessagePort, Worker } from "node:worker_threads";
import type { SweepTable } from "@/lib/count/sweep/table";
import type { ShareTasks, Swept } from "@/lib/count/sweep/tasks";
import { distFile } from "./paths";
import { ANSWERED, claims, type SweepAnswer, type SweepRound, type SweepThreadData } from "./sweep-claims";

/** A round has too few tasks to keep more threads busy. */
const MOST_THREADS = 8;
/** A task takes milliseconds. One that is not answered by now is done again here, to the same effect. */
const PATIENCE_MS = 250;

/** Loaded late, since most counts need no thread and a small one would feel the delay. */
const threads = (): typeof import("node:worker_threads") => process.getBuiltinModule("node:worker_threads");
const allCores = (): number => process.getBuiltinModule("node:os").availableParallelism();

interface Helper {
  thread: Worker;
  port: MessagePort;
}

function start(file: string): Helper[] {
  const { MessageChannel, Worker } = threads();
  const { port1, port2 } = new MessageChannel();
  const workerData: SweepThreadData = { port: port2 };
  // A thread that cannot start, or that dies, only leaves more for the count's own.
  try {
    return [
      { thread: new Worker(file, { workerData, transferList: [port2] }).on("error", () => {}), port: port1 },
    ];
  } catch {
    return [];
  }
}

function awaitAnswers(counters: Int32Array, due: number): void {
  for (let answered; (answered = Atomics.load(counters, ANSWERED)) < due;)
    if (Atomics.wait(counters, ANSWERED, answered, PATIENCE_MS) === "timed-out") return;
}

/** The threads start when the count first has work for them, which most never do, and end with it. */
export async function withSweepThreads<Result>(
  job: (shareTasks: ShareTasks) => Promise<Result>,
  { cores, file = distFile("sweep-thread.js") }: { cores?: number; file?: string } = {},
): Promise<Result> {
  let helpers: Helper[] | undefined;
  let sent: SweepTable | undefined;
  let rounds = 0;
  const shareTasks: ShareTasks = (table, tasks, sweepHere) => {
    helpers ??= Array.from({ length: Math.min(cores ?? allCores(), MOST_THREADS) - 1 }, () =>
      start(file),
    ).flat();
    const counters = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
    const round: SweepRound = { round: ++rounds, tasks, counters, ...(table !== sent && { table }) };
    sent = table;
    for (const { port } of helpers) port.postMessage(round);
    const answers = new Map<number, Swept>();
    for (const task of claims(round)) answers.set(task, sweepHere(tasks[task]));
    awaitAnswers(counters, tasks.length - answers.size);
    for (const { port } of helpers) {
      for (let received; (received = threads().receiveMessageOnPort(port));) {
        const answer = received.message as SweepAnswer;
        if (answer.round === rounds) answers.set(answer.task, answer.swept);
      }
    }
    return tasks.map((task, at) => answers.get(at) ?? sweepHere(task));
  };
  try {
    return await job(shareTasks);
  } finally {
    await Promise.all((helpers ?? []).map(({ thread }) => thread.terminate()));
  }
}
