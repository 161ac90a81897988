import type pg from "pg";
import { pool } from "./database";

/** Writes nothing, but fails as a write would, and so has a connection to a demoted server dropped. */
export async function requireWrites(client: Pick<pg.ClientBase, "query">): Promise<void> {
  await client.query("SELECT FROM settings LIMIT 0 FOR UPDATE");
}

/** Whether the database answers and takes writes, as casting a ballot needs. */
export async function canTakeBallots(): Promise<boolean> {
  try {
    await requireWrites(pool());
    return true;
  } catch {
    return false;
  }
}

/** How many connections Postgres takes at once, from all its clients. */
export async function allowedConnections(): Promise<number> {
  const { rows } = await pool().query<{ max_connections: string }>("SHOW max_connections");
  return Number(rows[0].max_connections);
}
