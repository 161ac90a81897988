import { BallotBoxBuilder, type Ballot, type BallotBox } from "@/lib/count";
import type { BallotTable } from "@/lib/elections";
import { pool, type Transaction } from "@/lib/platform/database";
import { sampleIfMany } from "@/lib/platform/sampling";

const BATCH_SIZE = 10_000;

export type AnonymousBallot = Required<Ballot> & { tracker?: string | null };

/** Stores a contest's ballots in the order given, and returns how many rows that took. */
export async function insertBallots(
  tx: Transaction,
  contestId: string,
  ballots: Iterable<AnonymousBallot> | AsyncIterable<AnonymousBallot>,
  onSaved?: (rows: number) => void,
  table: BallotTable = "Ballot",
): Promise<number> {
  let position = 0;
  const batch: object[] = [];
  async function save(): Promise<void> {
    await tx.$executeRawUnsafe(
      `INSERT INTO "${table}" ("contestId", position, weight, candidates, "values", tracker)
       SELECT $1::uuid, position, weight, candidates, "values", tracker
       FROM json_populate_recordset(NULL::"${table}", $2::json)`,
      contestId,
      JSON.stringify(batch.splice(0)),
    );
    onSaved?.(position);
  }
  for await (const ballot of ballots)
    if (batch.push({ ...ballot, position: ++position }) === BATCH_SIZE) await save();
  if (batch.length > 0) await save();
  // Fewer are read as one page.
  if (position > BATCH_SIZE) await sampleIfMany(tx, table, position);
  return position;
}

export async function loadBallotBox(contestId: string): Promise<BallotBox> {
  const builder = new BallotBoxBuilder();
  for (let after = 0; ;) {
    const { rows } = await pool().query<Ballot & { position: number }>(
      `SELECT position, weight::float8, candidates, "values" FROM "Ballot"
       WHERE "contestId" = $1 AND position > $2 ORDER BY position LIMIT $3`,
      [contestId, after, BATCH_SIZE],
    );
    for (const row of rows) builder.add(row);
    if (rows.length < BATCH_SIZE) return builder.build();
    after = rows[rows.length - 1].position;
  }
}
