import { z } from "zod";
import { isOpenToGroup, loadContests, viewContest, type StoredContest } from "@/lib/elections/contests";
import { parseInput } from "@/lib/elections/input";
import { findElection } from "@/lib/elections/reads";
import { db } from "@/lib/platform/database";
import type { Prisma } from "@/lib/platform/generated/client";
import { Refusal } from "@/lib/platform/refusal";
import { hashCode } from "@/lib/voters/codes";
import { inBallotOrder, withoutWithdrawn } from "./order";
import type { BallotPaper } from "./types";

export type CodeHolder = Prisma.VoterGetPayload<{ include: { election: true } }>;

export const codeSchema = z
  .string("Enter your voting code.")
  .trim()
  .min(1, "Enter your voting code.")
  .max(2000, "That is too long to be a voting code.");

export function unknownCode(): Refusal {
  const message = "That code is not known. Check it against your letter or email, and try again.";
  return new Refusal("forbidden", "unknown-code", message, [{ field: "code", message }]);
}

export async function findCodeHolder(code: string): Promise<CodeHolder> {
  const voter = await db().voter.findUnique({
    where: { codeHash: hashCode(code) },
    include: { election: true },
  });
  if (!voter) throw unknownCode();
  return voter;
}

export async function contestsOf({ electionId, group }: CodeHolder): Promise<StoredContest[]> {
  const all = await db().contest.findMany({ where: { electionId }, select: { id: true, groups: true } });
  const ids = all.filter((contest) => isOpenToGroup(contest, group)).map(({ id }) => id);
  return loadContests(db(), { id: { in: ids } });
}

/** Looking uses nothing up and leaves no trace. */
export async function findBallotPaper(typed: string): Promise<BallotPaper> {
  const voter = await findCodeHolder(parseInput(z.object({ code: codeSchema }), { code: typed }).code);
  const { id, title, description, purpose, timeZone } = voter.election;
  const { voting } = await findElection(id);
  const contests = voting === "not-open" ? [] : (await contestsOf(voter)).map(viewContest);
  const last = await db().receipt.findFirst({
    where: { electionId: id, voterId: voter.id },
    orderBy: { sequence: "desc" },
  });
  return {
    election: { id, title, description, purpose, timeZone },
    voting,
    voterName: voter.name,
    lastCast: last && { receipt: last.hash, castAt: last.castAt },
    contests: contests.map((contest) =>
      inBallotOrder(withoutWithdrawn(contest), voter.election.seedCommitment, voter.id),
    ),
  };
}
