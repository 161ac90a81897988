import { viewOrganisation, type OrganisationView } from "@/lib/accounts";
import { findElection, isOverdue, votingAt, type CurrentElection } from "@/lib/elections";
import { pool } from "@/lib/platform/database";
import type { Election, Organisation, Receipt } from "@/lib/platform/generated/client";
import { electionNotFound } from "@/lib/platform/transactions";

type Shown = Pick<Election, "title" | "description" | "timeZone" | "proxyLimit">;

/** What a voter's paper shows that can change while voting is open. */
export interface Standing extends Shown, Pick<CurrentElection, "status" | "voting"> {
  organisation: OrganisationView;
  last: Pick<Receipt, "hash" | "castAt"> | null;
  /** The receipt that the cast with this key got. */
  keyReceipt: string | null;
}

interface Asked {
  electionId: string;
  voterId: string;
  /** A holder sees only what holders cast. */
  byProxy: boolean;
  idempotencyHash: string | null;
}

interface Row extends Shown, Pick<Election, "status" | "opensAt" | "closesAt"> {
  now: Date;
  organisation: Organisation;
  hash: string | null;
  castAt: Date;
  keyReceipt: string | null;
}

/** One statement sees one moment, so a box that it finds closed holds no receipt that it missed. */
const READ_STANDING = `
  SELECT e.title, e.description, e."timeZone", e."proxyLimit", e.status, e."opensAt", e."closesAt",
    date_trunc('milliseconds', clock_timestamp()) AS now, to_json(o) AS organisation, last.hash, last."castAt",
    (SELECT hash FROM "Receipt" WHERE "voterId" = $2 AND "idempotencyHash" = $4) AS "keyReceipt"
  FROM "Election" e JOIN "Organisation" o ON o.id = e."organisationId" LEFT JOIN LATERAL (
    SELECT hash, "castAt" FROM "Receipt" WHERE "electionId" = $1 AND "voterId" = $2 AND ("byProxy" OR NOT $3)
    ORDER BY sequence DESC LIMIT 1
  ) last ON true
  WHERE e.id = $1`;

async function readRow({ electionId, voterId, byProxy, idempotencyHash }: Asked): Promise<Row> {
  const values = [electionId, voterId, byProxy, idempotencyHash];
  const { rows } = await pool().query<Row>({ name: "read-standing", text: READ_STANDING, values });
  if (rows.length === 0) throw electionNotFound();
  return rows[0];
}

function standingOf(row: Row, { status, voting }: Pick<Standing, "status" | "voting">): Standing {
  const { title, description, timeZone, proxyLimit, organisation, hash, castAt, keyReceipt } = row;
  const last = hash === null ? null : { hash, castAt };
  const shown = { title, description, timeZone, proxyLimit, organisation: viewOrganisation(organisation) };
  return { ...shown, status, voting, last, keyReceipt: last && keyReceipt };
}

export async function readStanding(asked: Asked): Promise<Standing> {
  const row = await readRow(asked);
  if (!isOverdue(row, row.now))
    return standingOf(row, { status: row.status, voting: votingAt(row, row.now) });
  // This waits for an extension made in the last moment, so the receipts are read again after it.
  const current = await findElection(asked.electionId);
  return standingOf(await readRow(asked), current);
}
