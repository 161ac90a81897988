import { once } from "node:events";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import path from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "@playwright/test";
import pg from "pg";
import { clusterUrl, openCluster, runningPort } from "@/lib/platform/postgres/cluster";
import { plenum, type Server, startPlenum, temporaryFolder, webProcessesOf } from "@/tests/support/server";

const HANG_SECONDS = 8;
const VOTERS = 8;
const folder = temporaryFolder();
const dataDir = path.join(folder, "data");
const SERVE = ["serve", "--host", "127.0.0.1", "--port", "0", "--processes", "2", "--data", dataDir];
let server: Server;

/** While this file exists, a web process ends as it starts. */
const broken = path.join(folder, "broken");
const preload = path.join(folder, "preload.cjs");
writeFileSync(
  preload,
  `if (process.argv.includes("web-process") && require("fs").existsSync(${JSON.stringify(broken)})) throw "Broken";`,
);
const SETTINGS = {
  PLENUM_HANG_SECONDS: String(HANG_SECONDS),
  NODE_OPTIONS: `--require ${JSON.stringify(preload)}`,
};

/** Each on a new connection, which goes to the next process in turn. */
async function send(route: string, body?: string, headers = {}, signal?: AbortSignal) {
  const method = body === undefined ? "GET" : "POST";
  const [response] = await once(
    request(server.url + route, { agent: false, method, headers, signal }).end(body),
    "response",
  );
  return { status: response.statusCode, body: await text(response) };
}

const health = (signal?: AbortSignal) =>
  send("/api/health", undefined, {}, signal).then(({ status }) => status, String);
const logged = (pattern: RegExp) => server.output().match(pattern)?.length ?? 0;

test.describe.configure({ mode: "serial" });
test.afterAll(async () => {
  await server?.stop();
  rmSync(folder, { recursive: true });
});

test("stops whole, and shows the cause, if a web process fails at the start", async () => {
  writeFileSync(broken, "");
  const { status, stdout, stderr } = await plenum(SERVE, SETTINGS);
  rmSync(broken);
  expect(status).toBe(1);
  expect(stderr).toMatch(/Broken[^]*Web process \d ended as it was starting \(status 1\)/);
  expect(stdout).not.toContain("is running");
  expect(existsSync(path.join(dataDir, "postgres", "postmaster.pid"))).toBe(false);
});

test("replaces a web process that hangs, and serves meanwhile", async () => {
  server = await startPlenum(SERVE, SETTINGS);
  const [hung, spared] = webProcessesOf(server);
  process.kill(hung, "SIGSTOP");
  const patience = new AbortController();
  const answers = [];
  const asked = Array.from({ length: 6 }, () =>
    health(patience.signal).then((answer) => answers.push(answer)),
  );
  // It is handed one connection, and no other until it has taken that.
  await expect.poll(() => answers, { timeout: 30_000 }).toEqual([200, 200, 200, 200, 200]);
  await expect.poll(server.output, { timeout: 60_000 }).toContain(`it hung for ${HANG_SECONDS} seconds`);
  patience.abort();
  await Promise.all(asked);
  expect(webProcessesOf(server)).toHaveLength(2);
  expect(webProcessesOf(server)).toContain(spared);
  expect(webProcessesOf(server)).not.toContain(hung);
});

test("blames no web process for a pause of the main one", async () => {
  const before = webProcessesOf(server);
  process.kill(server.pid, "SIGSTOP");
  await sleep(1000 * (HANG_SECONDS + 2));
  process.kill(server.pid, "SIGCONT");
  await sleep(2000);
  expect(await health()).toBe(200);
  expect(webProcessesOf(server)).toEqual(before);
});

test("keeps trying a replacement that fails to start, until it works", async () => {
  writeFileSync(broken, "");
  for (const pid of webProcessesOf(server)) process.kill(pid, "SIGKILL");
  await expect.poll(() => logged(/"cause":"status 1"/g), { timeout: 60_000 }).toBeGreaterThan(1);
  rmSync(broken);
  await expect.poll(health, { timeout: 60_000 }).toBe(200);
});

test("gives each cast in flight its receipt at SIGTERM, and counts it after a restart", async () => {
  await plenum(["admin", "add", "clerk@example.org", "--data", dataDir]);
  const token = (await plenum(["token", "clerk@example.org", "--data", dataDir])).stdout.trim();
  const api = async (route: string, body?: string) => {
    const answer = await send(`/api/v1/elections${route}`, body, { Authorization: `Bearer ${token}` });
    expect(answer.status, answer.body).toBeLessThan(300);
    return JSON.parse(answer.body || "null");
  };
  const contest = { candidates: [{ name: "A" }, { name: "B" }], levels: [{ name: "Chair", seats: 1 }] };
  const { id, contests } = await api("", JSON.stringify({ title: "Board", contests: [contest] }));
  await api(`/${id}/voters`, Array.from({ length: VOTERS }, (_, at) => `v${at}@example.org`).join("\n"));
  const { codes } = await api(`/${id}/codes`, "");
  await api(`/${id}/open`, "");

  const cluster = await openCluster(dataDir);
  const holder = new pg.Client(clusterUrl(cluster, (await runningPort(cluster))!));
  await holder.connect();
  await holder.query("SELECT pg_advisory_lock(hashtextextended($1, 0))", [id]);
  const casts = codes.map(({ code }) =>
    api(`/${id}/ballots`, JSON.stringify({ code, choices: { [contests[0].id]: [2, 1] } })),
  );
  const waiting = "SELECT FROM pg_locks WHERE locktype = 'advisory' AND NOT granted";
  await expect.poll(async () => (await holder.query(waiting)).rowCount, { timeout: 30_000 }).toBe(VOTERS);
  const stopped = server.stop("SIGTERM");
  // A connection that comes just as the port closes may get no answer, and waiting for one would outlast the casts.
  await expect.poll(() => health(AbortSignal.timeout(500))).toContain("ECONNREFUSED");
  await holder.end();
  expect(new Set((await Promise.all(casts)).map(({ receipt }) => receipt)).size).toBe(VOTERS);
  expect(await stopped).toBe(0);

  server = await startPlenum(SERVE);
  await api(`/${id}/close`, "");
  await expect.poll(async () => (await api(`/${id}/count`)).run.status, { timeout: 60_000 }).toBe("complete");
  expect((await api(`/${id}/results`)).contests[0].ballots.counted).toBe(VOTERS);
});

test("warns if the operator's own Postgres allows too few connections", async () => {
  const cluster = await openCluster(dataDir);
  const DATABASE_URL = clusterUrl(cluster, (await runningPort(cluster))!);
  const second = await startPlenum(["web", ...SERVE.slice(1)], { DATABASE_URL, PLENUM_POOL_SIZE: "50" });
  await second.stop();
  expect(second.output()).toMatch(/"needed":161,"allowed":100.*more connections than Postgres allows/);
});
