import { loadBallotBox } from "@/lib/ballots/store";
import type { Poll } from "@/lib/count";
import { pollCandidates, type StoredContest } from "@/lib/elections/contests";

export async function loadPoll(contest: StoredContest): Promise<Poll> {
  return { candidates: pollCandidates(contest), ballots: await loadBallotBox(contest.id) };
}
