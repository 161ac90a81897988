import { Refusal } from "@/lib/platform/refusal";
import { requireStatus } from "./access";
import type { LockedElection } from "./transactions";

/**
 * Every change ends before the first envelope is opened, so that none can be tailored to the votes.
 * `act` completes "You cannot …".
 */
export function requireChangeable(election: LockedElection, act: string): void {
  requireStatus(election, ["draft", "open", "closed"], act);
  if (election.unsealedAt || election.countStarted) {
    throw new Refusal("conflict", "wrong-status", `You cannot ${act}: the count has started.`);
  }
}
