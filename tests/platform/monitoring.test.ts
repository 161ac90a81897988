import { expect, it, onTestFinished } from "vitest";
import { GET } from "@/app/api/metrics/route";
import { config, configure } from "@/lib/platform/config";
import { closeDatabase, db, pool } from "@/lib/platform/database";
import { enqueue } from "@/lib/platform/jobs";
import { createLog } from "@/lib/platform/log";
import { measureCast } from "@/lib/platform/metrics";
import { Refusal } from "@/lib/platform/refusal";
import { useDatabase } from "@/tests/support/database";

useDatabase();

const TOKEN = "a-token-for-prometheus";

function scrape(metricsToken: string | undefined, authorization: string) {
  configure({ metricsToken });
  onTestFinished(() => configure({ metricsToken: undefined }));
  return GET(new Request("http://localhost/api/metrics", { headers: { authorization } }));
}

async function figures(): Promise<Record<string, number>> {
  const text = await (await scrape(TOKEN, `Bearer ${TOKEN}`)).text();
  return Object.fromEntries([...text.matchAll(/^(\w\S*) (\S+)$/gm)].map(([, name, n]) => [name, Number(n)]));
}

it.each([
  [undefined, ""],
  [undefined, "Bearer undefined"],
  [TOKEN, ""],
  [TOKEN, "Bearer another"],
])("keeps the metrics private when the token is %s and the header is '%s'", async (token, header) => {
  expect((await scrape(token, header)).status).toBe(401);
});

it("counts casts by outcome, and times only those accepted", async () => {
  const before = await figures();
  expect(await measureCast(async () => "receipt")).toBe("receipt");
  for (const error of [new Refusal("conflict", "voting-closed", "Closed."), new Error("Down")])
    await expect(measureCast(() => Promise.reject(error))).rejects.toBe(error);
  const after = await figures();
  const names = ["accepted", "refused", "failed"].map(
    (outcome) => `plenum_casts_total{outcome="${outcome}"}`,
  );
  for (const name of [...names, "plenum_cast_duration_seconds_count"])
    expect(after[name] - before[name], name).toBe(1);
});

it("measures the queue and the pool", async () => {
  await enqueue(db(), "count", {}, { runAt: new Date(Date.now() - 60_000) });
  for (const name of ["mail", "schedule"])
    await enqueue(db(), name, {}, { runAt: new Date(Date.now() + 3_600_000) });
  const held = await pool().connect();
  const now = await figures().finally(() => held.release());
  expect(now).toMatchObject({
    plenum_database_up: 1,
    'plenum_jobs{state="due"}': 1,
    'plenum_jobs{state="scheduled"}': 2,
    'plenum_jobs{state="running"}': 0,
    'plenum_pool_connections{state="busy"}': 1,
  });
  expect(now.plenum_job_wait_seconds).toBeGreaterThan(59);
});

it("still answers when the database does not", async () => {
  const { databaseUrl } = config();
  await closeDatabase();
  configure({ databaseUrl: Object.assign(new URL(databaseUrl!), { pathname: "/absent" }).href });
  try {
    const now = await figures();
    expect(now.plenum_database_up).toBe(0);
    expect(now).not.toHaveProperty("plenum_job_wait_seconds");
  } finally {
    await closeDatabase();
    configure({ databaseUrl });
  }
});

it("logs JSON without codes, choices or the row that Postgres quotes", async () => {
  const err = await pool()
    .query("CREATE TEMP TABLE marks (mark text CHECK (mark = '')); INSERT INTO marks VALUES ('hidden')")
    .catch((error) => error);
  expect(err.detail).toContain("hidden");
  let line = "";
  const log = createLog("info", { write: (text) => void (line += text) });
  log.error({ err, code: "hidden", input: { code: "hidden", choices: ["hidden"] } }, "It failed");
  expect(line).not.toContain("hidden");
  expect(JSON.parse(line)).toMatchObject({ level: "error", msg: "It failed", err: { errorCode: "23514" } });
});
