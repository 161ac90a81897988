import type { Actor } from "@/lib/accounts";
import { ballotFate, HAS_VOTED, ON_ROLL, requireRight } from "@/lib/elections";
import { db } from "@/lib/platform/database";
import { Prisma, type Voter } from "@/lib/platform/generated/client";
import { isId, isStorable } from "@/lib/platform/input";
import { paginate, type Page, type PageRequest } from "@/lib/platform/paging";
import { Refusal } from "@/lib/platform/refusal";
import { voterNotFound } from "./entry";
import { exportableVoters } from "./export";
import { searchWords } from "./search-text";
import type { RollSummary, VoterFilter, VoterView } from "./types";
import { givenWeight } from "./weight-scale";
import { weightWarnings } from "./weights";

const { sql } = Prisma;
const MOST_GROUPS = 1000;

const CAST_ONLINE = sql`EXISTS (SELECT FROM "Receipt" r WHERE r."electionId" = v."electionId" AND r."voterId" = v.id)`;
const LATEST_MESSAGE = sql`FROM "MailMessage" m WHERE m."voterId" = v.id AND m.recipient = v.email
  ORDER BY m."createdAt" DESC, m.status DESC LIMIT 1`;
const viewIn = (electionId: string): Prisma.Sql => sql`
  id, name, email, reference, "postalAddress", "group", ${givenWeight(electionId)}, language, postcode, tags,
  "votedOnPaperAt", "struckAt", "mergedIntoId", "castGroup", "ballotLapsed",
  ${CAST_ONLINE} AS voted, "votedOnPaperAt" IS NOT NULL AS "votedOnPaper",
  (SELECT json_build_object('kind', kind, 'status', status, 'lastError', "lastError") ${LATEST_MESSAGE}) AS delivery`;
const SEARCHED = sql`coalesce("searchText", lower(concat_ws(' ', name, email, reference, "group", "postalAddress")))`;

const FILTERS: Record<VoterFilter, Prisma.Sql> = {
  voted: sql`("votedOnPaperAt" IS NOT NULL OR (${CAST_ONLINE} AND NOT "ballotLapsed"))`,
  "not-voted": sql`NOT ${HAS_VOTED}`,
  paper: sql`"votedOnPaperAt" IS NOT NULL`,
  "no-email": sql`email IS NULL`,
  "mail-failed": sql`v.id IN (SELECT "voterId" FROM "MailMessage" WHERE status = 'failed')
    AND (SELECT status ${LATEST_MESSAGE}) = 'failed'`,
  changed: sql`EXISTS (SELECT FROM "VoterChange" c WHERE c."electionId" = v."electionId" AND c."voterId" = v.id)`,
  struck: sql`NOT (${ON_ROLL})`,
};

type Row = Omit<VoterView, "ballot" | "struck"> &
  Pick<Voter, "votedOnPaperAt" | "struckAt" | "castGroup" | "ballotLapsed">;

function viewOf(row: Row): VoterView {
  const { votedOnPaperAt: _markedAt, castGroup: _castGroup, ballotLapsed: _lapsed, struckAt, ...view } = row;
  return { ...view, ballot: row.voted ? ballotFate(row) : null, struck: struckAt !== null };
}

export interface RollRequest extends PageRequest {
  /** Words from the entry, or the voter's id as the log gives it. */
  search?: string;
  filter?: VoterFilter;
  group?: string;
}

function matching(electionId: string, { search = "", filter, group }: RollRequest): Prisma.Sql {
  const conditions = [sql`"electionId" = ${electionId}::uuid AND "erasedAt" IS NULL`];
  if (isId(search.trim()))
    conditions.push(sql`(id = ${search.trim()}::uuid OR reference = ${search.trim()})`);
  else conditions.push(...searchWords(search).map((word) => sql`strpos(${SEARCHED}, ${word}) > 0`));
  if (filter) conditions.push(FILTERS[filter]);
  // A search finds a struck entry too, or whoever asks after their vote would seem never to have been listed.
  if (filter !== "struck" && filter !== "changed" && (filter || !search.trim())) conditions.push(ON_ROLL);
  if (group) conditions.push(isStorable(group) ? sql`lower("group") = lower(${group})` : sql`false`);
  return Prisma.join(conditions, " AND ");
}

export async function listVoters(
  actor: Actor,
  electionId: string,
  request: RollRequest = {},
): Promise<Page<VoterView>> {
  await requireRight(actor, electionId, "roll");
  const where = matching(electionId, request);
  const [{ total }] = await db().$queryRaw<{ total: number }[]>`
    SELECT count(*)::int AS total FROM "Voter" v WHERE ${where}`;
  // The page is cut first, so that receipts and mail are looked up for its rows alone.
  return paginate(total, request, async ({ skip, take }) =>
    (
      await db().$queryRaw<Row[]>`
    SELECT ${viewIn(electionId)} FROM "Voter" v
    WHERE id = ANY(ARRAY(SELECT id FROM "Voter" v WHERE ${where} ORDER BY position OFFSET ${skip} LIMIT ${take}))
    ORDER BY position`
    ).map(viewOf),
  );
}

export async function getVoter(actor: Actor, electionId: string, voterId: string): Promise<VoterView> {
  await requireRight(actor, electionId, "roll");
  if (!isId(voterId)) throw voterNotFound();
  const [found] = await db().$queryRaw<(Row & Pick<Voter, "erasedAt">)[]>`
    SELECT ${viewIn(electionId)}, "erasedAt" FROM "Voter" v
    WHERE "electionId" = ${electionId}::uuid AND id = ${voterId}::uuid`;
  if (!found) throw voterNotFound();
  const { erasedAt, ...voter } = found;
  if (erasedAt) throw new Refusal("not-found", "voter-erased", "That voter’s details have been erased.");
  return viewOf(voter);
}

export async function summariseRoll(actor: Actor, electionId: string): Promise<RollSummary> {
  await requireRight(actor, electionId, "roll");
  const election = await db().election.findUniqueOrThrow({ where: { id: electionId } });
  const [groups, { _count }, warnings] = await Promise.all([
    db().voter.groupBy({
      by: ["group"],
      where: { electionId, struckAt: null },
      orderBy: { group: "asc" },
      take: MOST_GROUPS,
    }),
    db().voter.aggregate({ where: exportableVoters(election), _count: { _all: true, postalAddress: true } }),
    weightWarnings(db(), electionId),
  ]);
  // Contests take a group in any letter case, so its spellings are one group.
  const spellings = new Map(groups.flatMap(({ group }) => (group ? [[group.toLowerCase(), group]] : [])));
  return {
    groups: [...spellings.values()].sort(new Intl.Collator("en", { numeric: true }).compare),
    exportable: _count._all,
    unaddressed: _count._all - _count.postalAddress,
    warnings,
  };
}
