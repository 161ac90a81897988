/** The arithmetic of sealing, on every core. Threads start once there is work to pay for them, and end with the job. */
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { lendCrew, Questions, type WorkOnDemand, type WorkWatch } from "@/lib/record/lend-crew";
import type { Answer, Hand, Work } from "@/lib/sealing";
import { distFile } from "./paths";

/** A hand keeps nothing from job to job, and Node 24 would let each fill 192 MB with garbage. */
const LIMITS = { maxYoungGenerationSizeMb: 12 };

function hire(): Hand {
  const questions = new Questions<Answer>();
  const thread = new Worker(distFile("crew-thread.js"), { resourceLimits: LIMITS })
    .on("message", questions.answer)
    .on("error", questions.fail)
    .on("exit", () => questions.fail(new Error("A thread of the crew ended without an answer.")));
  return {
    ask: (job) => questions.ask(() => thread.postMessage(job, [job.buffer])),
    close: async () => void (await thread.terminate()),
  };
}

/** For a job that may have no such arithmetic, such as checking a record. */
export function withThreadCrewOnDemand<Result>(
  job: (work: WorkOnDemand) => Promise<Result>,
  watch: WorkWatch = {},
): Promise<Result> {
  return lendCrew({ cores: availableParallelism(), hire }, job, watch);
}

export function withThreadCrew<Result>(
  job: (work: Work) => Promise<Result>,
  watch?: WorkWatch,
): Promise<Result> {
  return withThreadCrewOnDemand(async (work) => job(await work()), watch);
}
