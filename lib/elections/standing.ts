// Which online ballots count once the roll has been corrected. It holds for every mode of sealing.
import type { Transaction } from "@/lib/platform/database";
import { Prisma, type Voter } from "@/lib/platform/generated/client";
import { isOpenToGroup } from "./contests";

type Grouped = { groups: string[] };
type Fit = Pick<Voter, "castGroup" | "ballotLapsed">;

/** Conditions on a voter `v`. A struck or merged entry keeps its row, but is not on the roll. */
export const ON_ROLL = Prisma.sql`v."struckAt" IS NULL`;
/** They are on the roll, with a paper mark or an online ballot that counts in at least one contest. */
export const HAS_VOTED = Prisma.sql`(${ON_ROLL} AND (v."votedOnPaperAt" IS NOT NULL OR (NOT v."ballotLapsed"
  AND EXISTS (SELECT FROM "Receipt" r WHERE r."electionId" = v."electionId" AND r."voterId" = v.id))))`;

/**
 * To join to a voter `v`: the `hash` of their first receipt. The limit makes Postgres look each one up. A plain join
 * can compare every voter with every receipt, while it has not yet sampled the receipts.
 */
export const FIRST_RECEIPT = Prisma.sql`LATERAL (
  SELECT hash FROM "Receipt" r WHERE r."electionId" = v."electionId" AND r."voterId" = v.id AND r.sequence = 1 LIMIT 1
) r ON true`;

/** An online ballot counts whole or in part, or is set aside for one of four causes. */
export type BallotFate = "whole" | "part" | "paper" | "struck" | "merged" | "moved";

export function ballotFate(
  voter: Fit & Pick<Voter, "votedOnPaperAt" | "struckAt" | "mergedIntoId">,
): BallotFate {
  if (voter.struckAt) return voter.mergedIntoId ? "merged" : "struck";
  if (voter.votedOnPaperAt) return "paper";
  if (voter.ballotLapsed) return "moved";
  return voter.castGroup === null ? "whole" : "part";
}

/** Whether a ballot that is not set aside counts in a contest: it was the voter's then, and is now. */
export function countsIn(
  contest: Grouped,
  { group, castGroup }: Pick<Voter, "group" | "castGroup">,
): boolean {
  return isOpenToGroup(contest, group) && isOpenToGroup(contest, castGroup ?? group);
}

/**
 * How the ballot of a voter who has one fits them in another group. With trackers it cannot count in part,
 * since a tracker that is missing from a ward would point to whoever was moved.
 */
export function afterMove(
  { contests, trackers }: { contests: Grouped[]; trackers: boolean },
  voter: Pick<Voter, "group" | "castGroup">,
  group: string | null,
): Fit {
  const castGroup = voter.castGroup ?? voter.group ?? "";
  if (contests.every((contest) => isOpenToGroup(contest, castGroup) === isOpenToGroup(contest, group)))
    return { castGroup: null, ballotLapsed: false };
  const sharesOne = contests.some((contest) => countsIn(contest, { group, castGroup }));
  return { castGroup, ballotLapsed: trackers || !sharesOne };
}

type MovedBallots = Fit & Pick<Voter, "group" | "weight"> & { voters: number };

/** The ballots whose fate is "part" or "moved", by class. */
export function movedBallots(tx: Transaction, electionId: string): Promise<MovedBallots[]> {
  return tx.$queryRaw`
    SELECT "group", weight, "castGroup", "ballotLapsed", count(*)::int AS voters FROM "Voter" v
    WHERE "electionId" = ${electionId}::uuid AND "castGroup" IS NOT NULL AND ${ON_ROLL} AND "votedOnPaperAt" IS NULL
    GROUP BY 1, 2, 3, 4`;
}

/** The contest's voters whose ballots count elsewhere, but were cast before this contest was theirs. */
export function missingFrom(contest: Grouped, moved: MovedBallots[]): Record<"voters" | "weight", number> {
  const missing = moved.filter(
    (row) => !row.ballotLapsed && isOpenToGroup(contest, row.group) && !countsIn(contest, row),
  );
  return {
    voters: missing.reduce((sum, { voters }) => sum + voters, 0),
    weight: missing.reduce((sum, { voters, weight }) => sum + voters * weight, 0),
  };
}
