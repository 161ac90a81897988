import { createHash, randomUUID } from "node:crypto";
import { readdir, readFile } from "node:fs/promises";
import path from "node:path";
import { runMigrations } from "graphile-worker";
import type pg from "pg";
import { packagePath } from "./paths";
import { queueLogger } from "./queue-logger";
import { errorMessage, StartupError } from "./startup-error";

// Prisma's own lock number and history table, so that its command and ours can share a database.
const LOCK = 72707369;
const HISTORY_TABLE = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY,
    checksum varchar(64) NOT NULL,
    finished_at timestamptz,
    migration_name varchar(255) NOT NULL,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(),
    applied_steps_count integer NOT NULL DEFAULT 0
  )`;

export interface Migration {
  name: string;
  sql: string;
  checksum: string;
}

export type AppliedMigration = Omit<Migration, "sql">;

export async function readMigrations(folder = packagePath("prisma", "migrations")): Promise<Migration[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const names = entries.filter((entry) => entry.isDirectory()).map((entry) => entry.name);
  return Promise.all(
    names.sort().map(async (name) => {
      // Git on Windows may change line endings, which must not count as an edit.
      const sql = (await readFile(path.join(folder, name, "migration.sql"), "utf8")).replaceAll("\r\n", "\n");
      return { name, sql, checksum: createHash("sha256").update(sql).digest("hex") };
    }),
  );
}

export async function readHistory(client: pg.PoolClient): Promise<AppliedMigration[]> {
  const { rows } = await client.query<AppliedMigration>(
    `SELECT migration_name AS name, checksum FROM _prisma_migrations
     WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL ORDER BY 1`,
  );
  return rows;
}

/** The migrations that `history` lacks. Refuses a history that this version did not write. */
export function findPending(
  migrations: Migration[],
  history: AppliedMigration[],
  holder: "database" | "backup",
): Migration[] {
  for (const { name, checksum } of history) {
    const known = migrations.find((migration) => migration.name === name);
    if (!known) {
      throw new StartupError(
        `This ${holder} has the migration ${name}, which this version of Plenum does not know. Upgrade Plenum.`,
      );
    }
    if (known.checksum !== checksum) {
      throw new StartupError(`The migration ${name} has been edited since it was applied to this ${holder}.`);
    }
  }
  return migrations.filter(({ name }) => !history.some((applied) => applied.name === name));
}

/** Applies one migration in the caller's transaction. */
export async function applyMigration(
  client: pg.PoolClient,
  { name, sql, checksum }: Migration,
): Promise<void> {
  try {
    await client.query(sql);
    await client.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, clock_timestamp(), 1)`,
      [randomUUID(), checksum, name],
    );
  } catch (cause) {
    throw new StartupError(`The migration ${name} failed and was undone: ${errorMessage(cause)}`, { cause });
  }
}

async function requireUnicode(client: pg.PoolClient): Promise<void> {
  const { rows } = await client.query<{ server_encoding: string }>("SHOW server_encoding");
  if (rows[0].server_encoding !== "UTF8") {
    throw new StartupError(`The database's encoding is ${rows[0].server_encoding}, and Plenum needs UTF8.`);
  }
}

/** Runs `work` on a connection that holds the migration lock. A transaction that it leaves open is undone. */
export async function withSchemaLock<Result>(
  pool: pg.Pool,
  work: (client: pg.PoolClient) => Promise<Result>,
): Promise<Result> {
  const client = await pool.connect();
  try {
    await requireUnicode(client);
    await client.query("SELECT pg_advisory_lock($1)", [LOCK]);
    return await work(client);
  } finally {
    // Ending the connection frees the lock and undoes a failed migration.
    client.release(true);
  }
}

/** Applies those of `migrations` that the database lacks, each in its own transaction. Needs the lock. */
export async function migrateTo(
  pool: pg.Pool,
  client: pg.PoolClient,
  migrations: Migration[],
): Promise<string[]> {
  await client.query(HISTORY_TABLE);
  const pending = findPending(migrations, await readHistory(client), "database");
  await runMigrations({ pgPool: pool, logger: queueLogger });
  for (const migration of pending) {
    await client.query("BEGIN");
    await applyMigration(client, migration);
    await client.query("COMMIT");
  }
  return pending.map(({ name }) => name);
}

/** Brings Plenum's tables and the job queue up to date, and returns the names of the migrations applied. */
export async function migrate(pool: pg.Pool, folder?: string): Promise<string[]> {
  const migrations = await readMigrations(folder);
  return withSchemaLock(pool, (client) => migrateTo(pool, client, migrations));
}
