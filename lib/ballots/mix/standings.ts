import { countsIn, FIRST_RECEIPT, SET_ASIDE } from "@/lib/elections";
import { db } from "@/lib/platform/database";
import { Prisma, type Voter } from "@/lib/platform/generated/client";

export interface Standings {
  /** Voters with a ballot on the board, and those of them whose ballot is left out. */
  envelopes: number;
  setAside: number;
  paper: number;
  /** How many ballots count, by `listKey`. */
  lists: Map<string, number>;
}

type VoterClass = Pick<Voter, "group" | "castGroup" | "weight"> & { aside: boolean; voters: number };

export const listKey = (contest: number, weight: number): string => `${contest}/${weight}`;

/** What the box should hold, by the roll, receipts and batches that turnout and quorums are read from. */
export async function readStandings(electionId: string): Promise<Standings> {
  const classes = await db().$queryRaw<VoterClass[]>`
    SELECT "group", "castGroup", weight, ${Prisma.raw(SET_ASIDE)} AS aside, count(*)::int AS voters
    FROM "Voter" v JOIN ${FIRST_RECEIPT}
    WHERE v."electionId" = ${electionId}::uuid GROUP BY 1, 2, 3, 4`;
  const batches = await db().paperBatch.groupBy({
    by: ["contestId", "weight"],
    where: { electionId, voidedAt: null },
    _sum: { ballotCount: true },
  });
  const contests = await db().contest.findMany({
    where: { electionId },
    select: { id: true, position: true, groups: true },
  });
  const standings: Standings = { envelopes: 0, setAside: 0, paper: 0, lists: new Map() };
  const add = (key: string, ballots: number): void => {
    if (ballots > 0) standings.lists.set(key, (standings.lists.get(key) ?? 0) + ballots);
  };
  for (const row of classes) {
    standings.envelopes += row.voters;
    if (row.aside) standings.setAside += row.voters;
    for (const contest of row.aside ? [] : contests)
      if (countsIn(contest, row)) add(listKey(contest.position, row.weight), row.voters);
  }
  const positions = new Map(contests.map(({ id, position }) => [id, position]));
  for (const { contestId, weight, _sum } of batches) {
    standings.paper += _sum.ballotCount ?? 0;
    add(listKey(positions.get(contestId) ?? -1, weight), _sum.ballotCount ?? 0);
  }
  return standings;
}
