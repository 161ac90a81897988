import type { Quorum, QuorumStanding } from "@/lib/count/question-types";
import { standingOf, type Attendance } from "@/lib/count/shares";
import type { Transaction } from "@/lib/platform/database";
import { Prisma } from "@/lib/platform/generated/client";
import { sharedRead } from "@/lib/platform/shared-read";
import { isOpenToGroup } from "./contests";
import { FIRST_RECEIPT, missingFrom, movedBallots, ON_ROLL } from "./standing";

export interface Quorums {
  election: QuorumStanding | null;
  /** The contests that have a quorum of their own. */
  contests: (QuorumStanding & { contestId: string; title: string })[];
}

type GroupTurnout = { group: string | null } & Record<
  "voters" | "weight" | "voted" | "votedWeight" | "paper",
  number
>;

/** A voter has voted who is marked as voting on paper, or has a ballot, blank or not, that no move has set aside. */
function readGroups(tx: Transaction, electionId: string): Promise<GroupTurnout[]> {
  const voted = Prisma.sql`FILTER (WHERE (hash IS NOT NULL AND NOT "ballotLapsed") OR "votedOnPaperAt" IS NOT NULL)`;
  return tx.$queryRaw`
    SELECT min("group") AS "group", count(*)::int AS voters, sum(weight)::float8 AS weight,
      (count(*) ${voted})::int AS voted,
      coalesce(sum(weight) ${voted}, 0)::float8 AS "votedWeight", count("votedOnPaperAt")::int AS paper
    FROM "Voter" v
    LEFT JOIN ${FIRST_RECEIPT}
    WHERE v."electionId" = ${electionId}::uuid AND ${ON_ROLL} GROUP BY lower(v."group")`;
}

const LARGE_ROLL = 20_000;
const KEPT_MS = 10 * 60_000;

/** It takes seconds for a large roll, and public pages show it. It is settled by then. */
export async function turnoutByGroup(tx: Transaction, electionId: string): Promise<readonly GroupTurnout[]> {
  const isSettled = (await tx.election.count({ where: { id: electionId, status: "certified" } })) > 0;
  if (!isSettled) return readGroups(tx, electionId);
  return sharedRead(
    `turnout ${electionId}`,
    () => readGroups(tx, electionId),
    (groups) => (attendanceOf(groups).eligible.voters >= LARGE_ROLL ? KEPT_MS : 0),
  );
}

function attendanceOf(groups: readonly GroupTurnout[]): Attendance {
  const sum = (field: Exclude<keyof GroupTurnout, "group">): number =>
    groups.reduce((total, group) => total + group[field], 0);
  return {
    eligible: { voters: sum("voters"), weight: sum("weight") },
    voted: { voters: sum("voted"), weight: sum("votedWeight") },
  };
}

/** As they stand. Once the envelopes are opened, nothing that they rest on can change. */
export async function readQuorums(tx: Transaction, electionId: string, contestId?: string): Promise<Quorums> {
  const { quorum, weightDecimals, contests } = await tx.election.findUniqueOrThrow({
    where: { id: electionId },
    select: {
      quorum: true,
      weightDecimals: true,
      contests: {
        where: { id: contestId, quorum: { not: Prisma.DbNull } },
        select: { id: true, title: true, groups: true, quorum: true },
        orderBy: { position: "asc" },
      },
    },
  });
  const groups = quorum || contests.length > 0 ? await turnoutByGroup(tx, electionId) : [];
  const moved = contests.length > 0 ? await movedBallots(tx, electionId) : [];
  return {
    election: quorum ? standingOf("election", quorum as Quorum, attendanceOf(groups), weightDecimals) : null,
    contests: contests.map((contest) => {
      const attendance = attendanceOf(groups.filter(({ group }) => isOpenToGroup(contest, group)));
      const missing = missingFrom(contest, moved);
      attendance.voted.voters -= missing.voters;
      attendance.voted.weight -= missing.weight;
      const standing = standingOf("contest", contest.quorum as Quorum, attendance, weightDecimals);
      return { ...standing, contestId: contest.id, title: contest.title };
    }),
  };
}

/** Every quorum that a contest must meet. */
export function standingsFor({ election, contests }: Quorums, id: string): QuorumStanding[] {
  const own = contests.flatMap(({ contestId, title: _title, ...standing }) =>
    contestId === id ? [standing] : [],
  );
  return election ? [election, ...own] : own;
}
