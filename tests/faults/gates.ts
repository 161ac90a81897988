import { expect } from "@playwright/test";
import pg from "pg";

/** Where a transaction can be held, with its work half done. */
const GATES = {
  // Deferred, so it holds the commit itself: the hardest moment at which to lose a cast.
  casting: `CONSTRAINT TRIGGER gate AFTER INSERT ON "Receipt" INITIALLY DEFERRED FOR EACH ROW`,
  closing: `TRIGGER gate AFTER INSERT ON "CountRun"`,
  unsealing: `TRIGGER gate AFTER INSERT ON "Ballot"`,
  counting: `TRIGGER gate AFTER INSERT ON "Result"`,
};

type Gate = keyof typeof GATES;

const numberOf = (gate: Gate) => Object.keys(GATES).indexOf(gate);

/** How soon interrupted work must resume by itself. */
export const WITHIN_A_MINUTE = { timeout: 60_000, intervals: [100] };

/** On a connection of its own, since the tests kill the server between queries. */
export async function query(url: string, text: string, values?: unknown[]) {
  const client = new pg.Client({ connectionString: url, options: "-c synchronous_commit=on" }).on(
    "error",
    () => {},
  );
  try {
    await client.connect();
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/** Triggers that make a kill land in its phase. A shut gate is a row, so it stays shut through a crash. */
export async function installGates(url: string) {
  const triggers = Object.values(GATES).map(
    (trigger, number) => `CREATE ${trigger} EXECUTE FUNCTION wait_at_gate(${number});`,
  );
  await query(
    url,
    `CREATE TABLE shut_gate (number int PRIMARY KEY);
    CREATE FUNCTION wait_at_gate() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
      IF current_setting('synchronous_commit') = 'off' THEN RAISE 'This commit would not be durable'; END IF;
      WHILE EXISTS (SELECT FROM shut_gate WHERE number = TG_ARGV[0]::int) LOOP
        PERFORM pg_advisory_xact_lock_shared(0, TG_ARGV[0]::int), pg_sleep(0.05);
      END LOOP;
      RETURN NULL;
    END $$;
    ${triggers.join("\n")}`,
  );
  const HELD = `FROM pg_locks WHERE locktype = 'advisory' AND classid = 0 AND objid = $1 AND objsubid = 2`;
  const untilHolding = (gate: Gate, count: number) =>
    expect
      .poll(() => query(url, `SELECT ${HELD}`, [numberOf(gate)]).then(({ length }) => length, String), {
        ...WITHIN_A_MINUTE,
        message: `transactions held while ${gate}`,
      })
      .toBe(count);
  return {
    shut: (gate: Gate) => query(url, "INSERT INTO shut_gate VALUES ($1)", [numberOf(gate)]),
    reached: (gate: Gate, transactions = 1) => untilHolding(gate, transactions),
    /** Ends the held transactions' connections, as a failover does, and leaves the server up. */
    disconnect: (gate: Gate) =>
      query(url, `SELECT pg_terminate_backend(pid, 30000) ${HELD}`, [numberOf(gate)]),
    async open(gate: Gate) {
      await query(url, "DELETE FROM shut_gate WHERE number = $1", [numberOf(gate)]);
      await untilHolding(gate, 0);
    },
  };
}
