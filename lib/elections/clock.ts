import type { Election } from "@/lib/platform/generated/client";
import type { VotingState } from "./types";

type Timed = Pick<Election, "status" | "opensAt" | "closesAt">;

/** `now` is the database's time. Voting includes its opening instant and excludes its closing one. */
export function votingAt({ status, opensAt, closesAt }: Timed, now: Date): VotingState {
  if (status === "draft") return "not-open";
  if (status !== "open" || (closesAt && now >= closesAt)) return "closed";
  return opensAt && now < opensAt ? "not-open" : "open";
}

/** Voting has stopped, and nothing has recorded the close yet. */
export function isOverdue(election: Timed, now: Date): boolean {
  return election.status === "open" && votingAt(election, now) === "closed";
}

/** An election that is opened after its scheduled time starts when it is opened. */
export function startOfVoting({ opensAt, openedAt }: Pick<Election, "opensAt" | "openedAt">): Date | null {
  return opensAt && openedAt && opensAt > openedAt ? opensAt : openedAt;
}
