import { textOf } from "@/components/forms/form-state";

interface PostedBatch {
  contestId: string;
  label: string;
  weight: number;
  reason: string;
}

/** What keyed and imported batches have in common. */
export function readBatchFields(data: FormData): PostedBatch {
  return {
    contestId: textOf(data, "contestId"),
    label: textOf(data, "label"),
    weight: Number(textOf(data, "weight")),
    reason: textOf(data, "reason"),
  };
}
