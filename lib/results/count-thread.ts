import { getPriority, setPriority } from "node:os";
import { count, CountError, fillVacancies, type CountOptions, type CountProgress } from "@/lib/count";
import { WrongDraw } from "@/lib/count/errors";
import { withSweepThreads } from "@/lib/platform/sweep-threads";
import { answerTasks } from "@/lib/platform/thread-tasks";
import { packCertificate, type PackedCertificate } from "./certificates";
import type { CountTask, ThreadAnswer } from "./thread";

const PROGRESS_INTERVAL_MS = 100;
const NICENESS = 5;

// Voters go first. Only Linux keeps a priority for each thread: elsewhere this would slow the whole server.
if (process.platform === "linux" && getPriority() < NICENESS) setPriority(NICENESS);

async function perform(task: CountTask, report: (progress: CountProgress) => void): Promise<ThreadAnswer> {
  let lastReport = 0;
  let certificate: PackedCertificate | undefined;

  function onProgress(progress: CountProgress): void {
    if (Date.now() - lastReport < PROGRESS_INTERVAL_MS) return;
    lastReport = Date.now();
    report(progress);
  }

  const options: CountOptions = { seed: task.seed, draws: task.draws, secondOpinion: true, onProgress };
  if (task.official) options.onCertificate = (made) => (certificate = packCertificate(made));

  try {
    const outcome = await withSweepThreads((shareTasks) =>
      "vacancy" in task
        ? fillVacancies(task.poll, task.previous, task.vacancy, { ...options, shareTasks })
        : count(task.poll, task.rules, { ...options, shareTasks }),
    );
    return { outcome, certificate };
  } catch (error) {
    if (!(error instanceof CountError)) throw error;
    return { refusal: error.message, code: error instanceof WrongDraw ? "wrong-draw" : "uncountable" };
  }
}

answerTasks(perform);
