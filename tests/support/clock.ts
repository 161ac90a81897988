import { closeDatabase, pool } from "@/lib/platform/database";
import { tamper } from "./elections";

export const inHours = (hours: number) => new Date(Date.now() + hours * 3_600_000);

/** As if the hours had passed: moves the election's instants, and its scheduled job, that far back. */
export async function passHours(id: string, hours: number) {
  const back = (column: string) => `"${column}" = "${column}" - interval '${hours} hours'`;
  await tamper(`
    UPDATE "Election" SET ${["openedAt", "opensAt", "closesAt"].map(back)} WHERE id = '${id}';
    UPDATE "Receipt" SET ${back("castAt")} WHERE "electionId" = '${id}'`);
  await pool().query(`UPDATE graphile_worker._private_jobs SET ${back("run_at")} WHERE key = $1`, [
    `schedule:${id}`,
  ]);
}

/** Moves the clock of this file's database instead, for a test whose frozen schedule must stay as it is. */
export async function setClockAhead(hours: number) {
  const [{ name }] = (await pool().query("SELECT quote_ident(current_database()) AS name")).rows;
  await pool().query(`
    CREATE OR REPLACE FUNCTION public.clock_timestamp() RETURNS timestamptz
      RETURN pg_catalog.clock_timestamp() + interval '${hours} hours';
    ALTER DATABASE ${name} SET search_path = public, pg_catalog`);
  await closeDatabase();
}
