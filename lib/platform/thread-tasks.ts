import { parentPort } from "node:worker_threads";

export interface TaskEnd<Answer> {
  answer: Answer;
  /** The thread's own memory, with its typed arrays and WebAssembly. */
  heldBytes: number;
}

/** The thread's side of `runInKeptThread`. A task that throws ends the thread. */
export function answerTasks<Task, Answer, Progress = never>(
  perform: (task: Task, report: (progress: Progress) => void) => Promise<Answer>,
): void {
  async function reply(task: Task): Promise<void> {
    const answer = await perform(task, (progress) => parentPort?.postMessage({ progress }));
    const { heapTotal, external } = process.memoryUsage();
    parentPort?.postMessage({ answer, heldBytes: heapTotal + external } satisfies TaskEnd<Answer>);
  }
  parentPort?.on("message", (task: Task) =>
    // Thrown afresh, since Node can be set to let a rejection pass, and the caller would then wait for ever.
    reply(task).catch((error: unknown) =>
      setImmediate(() => {
        throw error;
      }),
    ),
  );
}
