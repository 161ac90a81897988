import type { RestoreLogger } from "@/lib/platform/backup/restore";
import { pool } from "@/lib/platform/database";
import type { Restore as StoredRestore } from "@/lib/platform/generated/client";
import { FIRST_PREVIOUS_HASH, hashEntry } from "./append";

const ACTION = "backup.restored" as const;

export interface Restore {
  /** What was done between these two instants is lost. */
  from: Date;
  to: Date;
  /** False where the backup was taken after the close, or the ballots came from a file. */
  mayHaveLostBallots: boolean;
}

interface LogEnd {
  id: string;
  status: string;
  sequence: number | null;
  hash: string | null;
  now: Date;
}

/**
 * Logs a restore in every election: a draft may have opened since the backup, and a certified one may have
 * filled a vacancy. It uses the restore's own connection, since no other can see the tables yet.
 */
export const logRestore: RestoreLogger = async (client, takenAt) => {
  const { rows } = await client.query<LogEnd>(`
    SELECT id, status, last.sequence, last.hash, date_trunc('milliseconds', statement_timestamp()) AS now
    FROM "Election" LEFT JOIN LATERAL (
      SELECT sequence, hash FROM "LogEntry" WHERE "electionId" = "Election".id ORDER BY sequence DESC LIMIT 1
    ) last ON true`);
  for (const { id, status, sequence, hash, now } of rows) {
    const entry = {
      sequence: (sequence ?? 0) + 1,
      at: now,
      actor: null,
      action: ACTION,
      reason: null,
      details: { backupTakenAt: takenAt.toISOString(), status },
      previousHash: hash ?? FIRST_PREVIOUS_HASH,
    };
    await client.query(
      `INSERT INTO "LogEntry" ("electionId", sequence, at, action, details, "previousHash", hash)
       VALUES ($1, $2, $3, $4, $5, $6, $7)`,
      [id, entry.sequence, now, ACTION, entry.details, entry.previousHash, hashEntry(id, entry)],
    );
    await client.query(
      `INSERT INTO "Restore" ("electionId", "logSequence", "backupTakenAt", "restoredAt", status)
       VALUES ($1, $2, $3, $4, $5)`,
      [id, entry.sequence, takenAt, now, status],
    );
  }
};

/** For a caller who has already been let see the election. Oldest first. */
export async function restoresOf({ id, countOnly }: { id: string; countOnly?: boolean }): Promise<Restore[]> {
  // Prepared, since each look at a ballot asks.
  const { rows } = await pool().query<Pick<StoredRestore, "backupTakenAt" | "restoredAt" | "status">>({
    name: "restores-of",
    text: `SELECT "backupTakenAt", "restoredAt", status FROM "Restore" WHERE "electionId" = $1 ORDER BY "logSequence"`,
    values: [id],
  });
  return rows.map(({ backupTakenAt, restoredAt, status }) => ({
    from: backupTakenAt,
    to: restoredAt,
    mayHaveLostBallots: !countOnly && (status === "draft" || status === "open"),
  }));
}

/** Whether a restore may have lost a ballot later than the one that a voter has in the box, if any. */
export async function mayHaveLostBallot(electionId: string, lastCastAt?: Date): Promise<boolean> {
  const restores = await restoresOf({ id: electionId });
  return restores.some(
    ({ to, mayHaveLostBallots }) => mayHaveLostBallots && !(lastCastAt && lastCastAt > to),
  );
}
