import type { Transaction } from "@/lib/platform/database";
import { enqueue } from "@/lib/platform/jobs";

export interface ResultKey {
  contestId: string;
  stage: number;
}

export type ExplanationPart = "figures" | "comparisons";

/** Behind every other job, and every contest's quick part before any slow one. */
const PRIORITIES: Record<ExplanationPart, number> = { figures: 1000, comparisons: 1001 };

/** One queue for them all, so that they never hold more than one of the workers' places. */
export function enqueuePart(
  tx: Transaction,
  key: ResultKey,
  part: ExplanationPart,
  runAt?: Date,
): Promise<void> {
  const jobKey = `explain:${key.contestId}:${key.stage}:${part}`;
  return enqueue(
    tx,
    "explain",
    { ...key, part },
    { jobKey, runAt, queueName: "explain", priority: PRIORITIES[part] },
  );
}

/** Does nothing if the result's explanation has been asked for already. */
export async function requestExplanation(tx: Transaction, key: ResultKey): Promise<void> {
  const { count } = await tx.explanation.createMany({ data: [key], skipDuplicates: true });
  if (count > 0) await enqueuePart(tx, key, "figures");
}
