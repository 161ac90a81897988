import type { Task } from "@/lib/platform/worker";
import { runCountJob } from "@/lib/results/job";

/** Job names are stored in the queue, so never rename one. */
export const tasks: Record<string, Task> = {
  count: runCountJob,
};
