/** The two large parts of a record, read in batches. Free of Prisma, so that a thread starts quickly. */
import type { Transaction } from "@/lib/platform/database";
import type { RecordBallot, WrittenBox } from "@/lib/record/types";

const BATCH_SIZE = 10_000;

export type Query = <Row extends object>(sql: string, ...values: unknown[]) => Promise<Row[]>;

export const queryIn =
  (tx: Transaction): Query =>
  (sql, ...values) =>
    tx.$queryRawUnsafe(sql, ...values);

/** The ballots that count, or those of a contest with write-ins as they were written. */
export type BallotTable = "Ballot" | "WrittenBallot";

export async function* readBallots(
  query: Query,
  contestId: string,
  table: BallotTable = "Ballot",
): AsyncGenerator<RecordBallot> {
  // From the lowest integer, so that a row planted before the first is read too.
  for (let after = -(2 ** 31) - 1; ;) {
    const rows = await query<RecordBallot & { position: number }>(
      `SELECT position, weight::float8, candidates, "values", tracker FROM "${table}"
       WHERE "contestId" = $1::uuid AND position > $2::bigint ORDER BY position LIMIT ${BATCH_SIZE}`,
      contestId,
      after,
    );
    for (const { position, ...ballot } of rows) {
      after = position;
      yield ballot;
    }
    if (rows.length < BATCH_SIZE) return;
  }
}

/** Undefined where nobody wrote anything in. */
export async function readWrittenBox(query: Query, contestId: string): Promise<WrittenBox | undefined> {
  const rows = await query<Omit<WrittenBox, "ballots">>(
    `SELECT salt, ARRAY(SELECT text FROM "WriteIn" WHERE "contestId" = $1::uuid ORDER BY number) AS texts
     FROM "WrittenBox" WHERE "contestId" = $1::uuid`,
    contestId,
  );
  return rows.map((box) => ({ ...box, ballots: readBallots(query, contestId, "WrittenBallot") })).at(0);
}

/** Whether the online ballot of a voter `v`, if they have one, is left unopened. */
export const SET_ASIDE = `(v."votedOnPaperAt" IS NOT NULL OR v."struckAt" IS NOT NULL OR v."ballotLapsed")`;

/** For the election `$1`: each receipt's `hash`, and whether it is `replaced` or `setAside`. */
export const RECEIPT_STANDINGS = `
  SELECT hash, replaced, NOT replaced AND aside AS "setAside" FROM (
    SELECT hash, sequence < max(sequence) OVER (PARTITION BY "voterId") AS replaced,
      coalesce(${SET_ASIDE}, false) AS aside
    FROM "Receipt" r LEFT JOIN "Voter" v ON v.id = r."voterId" WHERE r."electionId" = $1::uuid
  ) AS receipts`;

interface Standing {
  hash: string;
  replaced: boolean;
  setAside: boolean;
}

/** Sorted by hash. It uses a cursor, so `query` must run in a transaction. */
export async function* receiptBatches(query: Query, electionId: string): AsyncGenerator<Standing[]> {
  await query(
    `DECLARE receipts NO SCROLL CURSOR FOR ${RECEIPT_STANDINGS} ORDER BY hash COLLATE "C"`,
    electionId,
  );
  for (let more = true; more;) {
    const rows = await query<Standing>(`FETCH ${BATCH_SIZE} FROM receipts`);
    yield rows;
    more = rows.length === BATCH_SIZE;
  }
  await query("CLOSE receipts");
}
