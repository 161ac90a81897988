import type { Election } from "@/lib/platform/generated/client";

/** Opening, rehearsing or copying now would use an older set-up than the one that its author last saw. */
export function setUpObstacles({ unfinishedSetUp }: Pick<Election, "unfinishedSetUp">): string[] {
  return unfinishedSetUp === null ? [] : ["The set-up is unfinished. Complete it and save the draft."];
}
