import type { Transaction } from "@/lib/platform/database";
import { Prisma, type Election } from "@/lib/platform/generated/client";
import type { MovedClass } from "@/lib/record/correction-actions";
import type { RollClass } from "@/lib/record/types";
import { isEndToEnd } from "../sealing";
import { movedBallots, ON_ROLL } from "../standing";
import { SET_ASIDE } from "./rows";

// A count, and not EXISTS, for the reason given at FIRST_RECEIPT.
const HAS_ENVELOPE = Prisma.sql`0 < (
  SELECT count(*) FROM "Receipt" r WHERE r."electionId" = v."electionId" AND r."voterId" = v.id AND r.sequence = 1)`;

const PARTS = {
  all: ON_ROLL,
  voted: HAS_ENVELOPE,
  counted: Prisma.sql`${HAS_ENVELOPE} AND NOT ${Prisma.raw(SET_ASIDE)}`,
};

type Speller = (group: string | null) => string | null;

/** A group is spelt as the first contest that names it does. One that no contest names decides nothing, so it is null. */
export async function groupSpeller(tx: Transaction, electionId: string): Promise<Speller> {
  const contests = await tx.contest.findMany({
    where: { electionId },
    select: { groups: true },
    orderBy: { position: "desc" },
  });
  const spelling = new Map(
    contests.flatMap(({ groups }) => groups.map((name) => [name.toLowerCase(), name])),
  );
  return (group) => spelling.get(group?.toLowerCase() ?? "") ?? null;
}

const keyOf = ({ group, weight }: RollClass): string => `${group ?? ""}\n${String(weight).padStart(10)}`;

function added<Class extends RollClass>(rows: Class[], key: (row: Class) => string): Class[] {
  const classes = new Map<string, Class>();
  for (const row of rows)
    classes.set(key(row), { ...row, voters: row.voters + (classes.get(key(row))?.voters ?? 0) });
  return [...classes].sort(([one], [other]) => (one < other ? -1 : 1)).map(([, found]) => found);
}

/** Puts voters into the classes that the log publishes. A row with no `voters` is one voter. */
export type Classifier = (rows: readonly (Omit<RollClass, "voters"> & { voters?: number })[]) => RollClass[];

export async function rollClassifier(tx: Transaction, electionId: string): Promise<Classifier> {
  const spell = await groupSpeller(tx, electionId);
  return (rows) =>
    added(
      rows.map(({ group, weight, voters = 1 }) => ({ group: spell(group), weight, voters })),
      keyOf,
    );
}

/** What the log of an end-to-end election adds about voters who were added or moved: each one's group and weight. */
export async function placesOf(
  tx: Transaction,
  election: Pick<Election, "id" | "sealing">,
  voterIds: string[],
): Promise<{ places?: [group: string | null, weight: number][] }> {
  if (!isEndToEnd(election)) return {};
  const spell = await groupSpeller(tx, election.id);
  const rows = await tx.$queryRaw<Omit<RollClass, "voters">[]>`
    SELECT "group", weight FROM unnest(${voterIds}::uuid[]) WITH ORDINALITY AS listed (id, place)
    JOIN "Voter" USING (id) ORDER BY place`;
  return { places: rows.map(({ group, weight }) => [spell(group), weight]) };
}

/** The roll, or a part of it, or the voters with the given ids, as numbers by group and weight. */
export async function rollClasses(
  tx: Transaction,
  electionId: string,
  part: keyof typeof PARTS | string[] = "all",
): Promise<RollClass[]> {
  const condition = Array.isArray(part) ? Prisma.sql`id IN (SELECT unnest(${part}::uuid[]))` : PARTS[part];
  const rows = await tx.$queryRaw<RollClass[]>`
    SELECT "group", weight, count(*)::int AS voters FROM "Voter" v
    WHERE "electionId" = ${electionId}::uuid AND ${condition} GROUP BY 1, 2`;
  return (await rollClassifier(tx, electionId))(rows);
}

/** The ballots that a move has cut short or set aside, as the log publishes them. */
export async function movedClasses(tx: Transaction, electionId: string): Promise<MovedClass[]> {
  const spell = await groupSpeller(tx, electionId);
  const rows = (await movedBallots(tx, electionId)).map(({ group, castGroup, weight, voters }) => ({
    group: spell(group),
    castGroup: spell(castGroup),
    weight,
    voters,
  }));
  return added(rows, (row) => `${keyOf(row)}\n${row.castGroup ?? ""}`);
}
