import { z } from "zod";
import { isOpenToGroup, loadContests, viewContest, type StoredContest } from "@/lib/elections/contests";
import { parseInput } from "@/lib/elections/input";
import { db, type Transaction } from "@/lib/platform/database";
import type { Prisma } from "@/lib/platform/generated/client";
import { Refusal } from "@/lib/platform/refusal";
import { hashCode } from "@/lib/voters/codes";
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

/** By the database's clock, so that every server agrees and a schedule holds while no worker runs. */
export async function votingState(tx: Transaction, electionId: string): Promise<BallotPaper["voting"]> {
  const rows = await tx.$queryRaw<Pick<BallotPaper, "voting">[]>`
    SELECT CASE
      WHEN status = 'draft' OR (status = 'open' AND clock_timestamp() < "opensAt") THEN 'not-open'
      WHEN status <> 'open' OR clock_timestamp() >= "closesAt" THEN 'closed'
      ELSE 'open' END AS voting
    FROM "Election" WHERE id = ${electionId}::uuid`;
  return rows[0]?.voting ?? "closed";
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
  const voting = await votingState(db(), id);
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
    contests: contests.map((contest) => ({
      ...contest,
      candidates: contest.candidates.filter(({ withdrawn }) => !withdrawn),
    })),
  };
}
