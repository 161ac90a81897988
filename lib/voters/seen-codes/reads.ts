import type { Actor } from "@/lib/accounts";
import { may, type Role } from "@/lib/common/rights";
import { findElection, FIRST_RECEIPT, HAS_VOTED, requireRight } from "@/lib/elections";
import { db, type Transaction } from "@/lib/platform/database";
import { Prisma, type CodeHandler, type Election } from "@/lib/platform/generated/client";
import { isId } from "@/lib/platform/input";
import { paginate, type Page, type PageRequest } from "@/lib/platform/paging";
import { Refusal } from "@/lib/platform/refusal";
import type { RollVoter } from "../types";
import type { DeskTally } from "./note";

const { sql } = Prisma;

/** Of the codes that someone saw, those that still vote. */
export interface SeenCounts {
  codes: number;
  /** Their voters have an email address. */
  withEmail: number;
  /** Their voters have cast a ballot online. */
  voted: number;
}

export interface CodeHandlerView extends SeenCounts {
  id: string;
  email: string;
  /** Null once they have been removed. */
  role: Role | null;
  /** Whether they have lost the role in which they could see codes. */
  departed: boolean;
  /** Some codes were exported before sightings were kept, so the counts are the most that they can have seen. */
  assumed: boolean;
  desk: DeskTally;
  /** How many of the voters whose codes they saw have a new one that is still to be handed out. */
  awaiting: number;
}

export type AwaitingVoter = Pick<RollVoter, "name" | "email" | "reference" | "group"> & { id: string };

/** "Voter" v, cut to those on the roll whose present code the handler has seen. */
export function stillValid({ id, electionId, assumedUntil }: CodeHandler): Prisma.Sql {
  const seen = sql`EXISTS (SELECT FROM "CodeSighting" s
    WHERE s."handlerId" = ${id}::uuid AND s."voterId" = v.id AND s."codeVersion" = v."codeVersion")`;
  // Replacing a code clears its time of export, so an early time means that the code is still the same.
  const known = assumedUntil ? sql`(v."codeExportedAt" <= ${assumedUntil} OR ${seen})` : seen;
  return sql`"Voter" v WHERE v."electionId" = ${electionId}::uuid AND v."struckAt" IS NULL AND ${known}`;
}

export async function countSeen(tx: Transaction, handler: CodeHandler): Promise<SeenCounts> {
  const [counts] = await tx.$queryRaw<SeenCounts[]>`
    SELECT count(*)::int AS codes, count(v.email)::int AS "withEmail", count(r.hash)::int AS voted
    FROM (SELECT v."electionId", v.id, v.email FROM ${stillValid(handler)}) AS v LEFT JOIN ${FIRST_RECEIPT}`;
  return counts;
}

export async function findHandler(tx: Transaction, electionId: string, id: string): Promise<CodeHandler> {
  const handler = isId(id) ? await tx.codeHandler.findFirst({ where: { id, electionId } }) : null;
  if (handler) return handler;
  throw new Refusal("not-found", "handler-not-found", "Nobody of that id has seen this election’s codes.");
}

/** Someone who is moved from administering to the help desk still knows the codes that they exported. */
function hasDeparted(role: Role | null, { exported }: CodeHandler): boolean {
  return role === null || !may(role, exported ? "manage" : "helpVoters");
}

/**
 * Those who have seen codes or worked at the help desk, now or formerly. Once voting has closed no code votes,
 * and the counts are 0. `withAdministrators: false` spares counting the whole roll for each of them.
 */
export async function listCodeHandlers(
  actor: Actor,
  electionId: string,
  { withAdministrators = true } = {},
): Promise<CodeHandlerView[]> {
  await requireRight(actor, electionId, "officials");
  const election = await findElection(electionId);
  const canVote = election.status === "draft" || election.status === "open";
  const [handlers, officials] = await Promise.all([
    db().codeHandler.findMany({ where: { electionId }, orderBy: { email: "asc" } }),
    db().electionRole.findMany({
      where: { electionId },
      select: { role: true, user: { select: { email: true } } },
    }),
  ]);
  const listed: CodeHandlerView[] = [];
  for (const handler of handlers) {
    const { id, email, assumedUntil, addressesChanged, codesReplaced, codesShown } = handler;
    const role = officials.find(({ user }) => user.email === email)?.role ?? null;
    if (role && may(role, "manage") && !withAdministrators) continue;
    const counts = canVote ? await countSeen(db(), handler) : { codes: 0, withEmail: 0, voted: 0 };
    const [departed, assumed] = [hasDeparted(role, handler), assumedUntil !== null];
    const desk = { addressesChanged, codesReplaced, codesShown };
    const awaiting = canVote ? await countAwaiting(handler, election) : 0;
    listed.push({ id, email, role, departed, assumed, desk, awaiting, ...counts });
  }
  return listed;
}

function awaitingVoters({ id }: CodeHandler, election: Election): Prisma.Sql {
  return sql`"Voter" v JOIN "CodeSighting" s ON s."voterId" = v.id AND s."handlerId" = ${id}::uuid
    WHERE v."codeVersion" > s."codeVersion" AND v."codeExportedAt" IS NULL
      AND v."struckAt" IS NULL AND NOT ${HAS_VOTED}
      ${election.codeDelivery === "mail" ? sql`AND v.email IS NULL` : Prisma.empty}`;
}

async function countAwaiting(handler: CodeHandler, election: Election): Promise<number> {
  const [{ total }] = await db().$queryRaw<{ total: number }[]>`
    SELECT count(*)::int AS total FROM ${awaitingVoters(handler, election)}`;
  return total;
}

/** The voters whose code this person saw, who have not voted, and whose new code is still to be handed out. */
export async function listAwaitingCodes(
  actor: Actor,
  electionId: string,
  handlerId: string,
  request: PageRequest = {},
): Promise<Page<AwaitingVoter>> {
  await requireRight(actor, electionId, "manage");
  const [handler, election] = [
    await findHandler(db(), electionId, handlerId),
    await findElection(electionId),
  ];
  const voters = awaitingVoters(handler, election);
  return paginate(
    await countAwaiting(handler, election),
    request,
    ({ skip, take }) => db().$queryRaw<AwaitingVoter[]>`
    SELECT v.id, name, email, reference, "group" FROM ${voters} ORDER BY position OFFSET ${skip} LIMIT ${take}`,
  );
}
