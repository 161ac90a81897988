import { pool } from "./database";

export async function readSetting(name: string): Promise<string | undefined> {
  const { rows } = await pool().query<{ value: string }>("SELECT value FROM settings WHERE name = $1", [
    name,
  ]);
  return rows[0]?.value;
}

export async function writeSetting(name: string, value: string): Promise<void> {
  await pool().query(
    "INSERT INTO settings (name, value) VALUES ($1, $2) ON CONFLICT (name) DO UPDATE SET value = $2",
    [name, value],
  );
}

/** Stores `value` unless the setting has one already, and returns whichever stands. */
export async function writeSettingOnce(name: string, value: string): Promise<string> {
  const { rows } = await pool().query<{ value: string }>(
    `INSERT INTO settings (name, value) VALUES ($1, $2)
     ON CONFLICT (name) DO UPDATE SET value = settings.value RETURNING value`,
    [name, value],
  );
  return rows[0].value;
}
