import type { Actor } from "@/lib/accounts";
import {
  FIRST_RECEIPT,
  isOpenToGroup,
  missingFrom,
  movedBallots,
  ON_ROLL,
  RECEIPT_STANDINGS,
  requireRight,
} from "@/lib/elections";
import type { Transaction } from "@/lib/platform/database";
import { snapshot } from "@/lib/platform/transactions";
import type { Receipts, Turnout } from "@/lib/record/types";

export interface Totals {
  turnout: Turnout;
  receipts: Record<keyof Receipts, number>;
}

interface GroupTotals {
  group: string | null;
  voters: number;
  marked: number;
  online: number;
}

const sum = (groups: GroupTotals[], field: "voters" | "marked" | "online"): number =>
  groups.reduce((total, group) => total + group[field], 0);

/** From the roll, the receipts and the paper batches, and never from the ballots that it is compared with. */
export async function readTurnout(tx: Transaction, electionId: string): Promise<Turnout> {
  const groups = await tx.$queryRaw<GroupTotals[]>`
    SELECT "group", count(*)::int AS voters, count("votedOnPaperAt")::int AS marked,
      count(hash) FILTER (WHERE "votedOnPaperAt" IS NULL AND NOT "ballotLapsed")::int AS online
    FROM "Voter" v
    LEFT JOIN ${FIRST_RECEIPT}
    WHERE v."electionId" = ${electionId}::uuid AND ${ON_ROLL} GROUP BY 1`;
  const moved = await movedBallots(tx, electionId);
  const paper = await tx.paperBatch.groupBy({
    by: ["contestId"],
    where: { electionId, voidedAt: null },
    _sum: { ballotCount: true },
  });
  const contests = await tx.contest.findMany({ where: { electionId }, orderBy: { position: "asc" } });
  const castsByProxy = await tx.receipt.count({ where: { electionId, byProxy: true } });
  return {
    ...(castsByProxy > 0 && { castsByProxy }),
    roll: sum(groups, "voters"),
    markedAsPaper: sum(groups, "marked"),
    castsWithExportedCodes: await tx.receipt.count({ where: { electionId, codeExported: true } }),
    contests: contests.map((contest) => {
      const admitted = groups.filter(({ group }) => isOpenToGroup(contest, group));
      return {
        eligible: sum(admitted, "voters"),
        online: sum(admitted, "online") - missingFrom(contest, moved).voters,
        paper: paper.find(({ contestId }) => contestId === contest.id)?._sum.ballotCount ?? 0,
      };
    }),
  };
}

export async function getTotals(actor: Actor, electionId: string): Promise<Totals> {
  await requireRight(actor, electionId, "record");
  return snapshot(async (tx) => {
    const [receipts] = await tx.$queryRawUnsafe<Totals["receipts"][]>(
      `SELECT count(*)::int AS "all", count(*) FILTER (WHERE replaced)::int AS replaced,
         count(*) FILTER (WHERE "setAside")::int AS "setAside"
       FROM (${RECEIPT_STANDINGS}) AS standings`,
      electionId,
    );
    return { turnout: await readTurnout(tx, electionId), receipts };
  });
}
