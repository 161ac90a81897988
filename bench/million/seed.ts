/** Casts without HTTP. Each ballot is still sealed and stored by the code that a cast runs. */
import { randomBytes } from "node:crypto";
import type pg from "pg";
import { sealEnvelope } from "@/lib/ballots/sealing/server/envelope";
import { ranksOf } from "../sealing/device";

const BATCH_SIZE = 200;

interface Voter {
  id: string;
  position: number;
  codeHash: string;
  group: string | null;
}

/** Casts the next of `rankings` for each voter who has not voted. */
export async function seedBallots(
  database: pg.Client,
  electionId: string,
  rankings: Iterator<number[]>,
  candidates: number,
): Promise<void> {
  const election = await database.query<{ publicKey: Buffer; seedCommitment: string; trackers: boolean }>(
    `SELECT "publicKey", "seedCommitment", trackers FROM "Election" WHERE id = $1`,
    [electionId],
  );
  const [{ publicKey, seedCommitment, trackers }] = election.rows;
  const seal = ({ id: voterId }: Voter): Promise<Buffer> =>
    sealEnvelope(
      publicKey,
      { electionId, voterId },
      {
        tracker: trackers ? randomBytes(16).toString("hex") : null,
        contests: [{ position: 0, marks: ranksOf(rankings.next().value as number[], candidates) }],
      },
    );
  for (let after = -1; ;) {
    const { rows: voters } = await database.query<Voter>(
      `SELECT id, position, "codeHash", "group" FROM "Voter" v
       WHERE "electionId" = $1 AND position > $2
         AND (SELECT count(*) FROM "Receipt" WHERE "voterId" = v.id) = 0
       ORDER BY position LIMIT ${BATCH_SIZE}`,
      [electionId, after],
    );
    if (voters.length === 0) return;
    const { rows: refused } = await database.query<{ outcome: string }>(
      `SELECT outcome FROM unnest($3::uuid[], $4::text[], $5::bytea[], $6::text[]) AS given (id, code, sealed, ward),
         cast_ballot($1, id, code, sealed, NULL, $2, ward) WHERE outcome <> 'stored'`,
      [
        electionId,
        seedCommitment,
        voters.map(({ id }) => id),
        voters.map(({ codeHash }) => codeHash),
        await Promise.all(voters.map(seal)),
        voters.map(({ group }) => group),
      ],
    );
    if (refused.length > 0) throw new Error(`A seeded ballot was not stored: ${refused[0].outcome}.`);
    after = voters[voters.length - 1].position;
  }
}
