import { pool } from "./database";

/** Whether the database answers and takes writes, as casting a ballot needs. */
export async function canTakeBallots(): Promise<boolean> {
  try {
    const { rows } = await pool().query<{ transaction_read_only: string }>("SHOW transaction_read_only");
    return rows[0].transaction_read_only === "off";
  } catch {
    return false;
  }
}
