import { randomBytes } from "node:crypto";
import pg from "pg";
import { afterAll, beforeAll, inject } from "vitest";
import { configure } from "@/lib/platform/config";
import { closeDatabase } from "@/lib/platform/database";

export async function query(url: string, sql: string) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(sql).finally(() => client.end())).rows;
}

/** Makes a database on the run's Postgres and returns its URL. "template0" gives an empty one. */
export async function createDatabase(template: "migrated" | "template0" = "migrated", options = "") {
  const name = `test_${randomBytes(8).toString("hex")}`;
  await query(inject("postgresUrl"), `CREATE DATABASE ${name} TEMPLATE ${template} ${options}`);
  return inject("postgresUrl").replace("/postgres?", `/${name}?`);
}

/** Gives the calling test file a migrated database and a server secret of its own. */
export function useDatabase() {
  beforeAll(async () => {
    configure({ databaseUrl: await createDatabase(), secret: randomBytes(32).toString("hex") });
  });
  afterAll(closeDatabase);
}
