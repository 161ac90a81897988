import { compareResult } from "@/lib/count/explain/comparisons";
import { describeResult } from "@/lib/count/explain/figures";
import { suppressFigures } from "@/lib/count/explain/suppression";
import { comparisonsInShares, figuresInShares } from "@/lib/count/in-shares";
import { answerTasks } from "@/lib/platform/thread-tasks";
import type { ExplainTask } from "./explain-job";

const TIME_LIMIT_SECONDS = 30;

answerTasks(async ({ poll, result, part, weightDecimals }: ExplainTask) => {
  if (part === "figures") {
    const figures = figuresInShares(describeResult(poll, result), weightDecimals);
    return { figures, publicFigures: suppressFigures(figures, result.rules) };
  }
  const comparisons = await compareResult(poll, result, { timeLimitSeconds: TIME_LIMIT_SECONDS });
  return { comparisons: comparisonsInShares(comparisons, weightDecimals) };
});
