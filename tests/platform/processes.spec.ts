// These need the built web app, so Playwright runs them.
import { once } from "node:events";
import { existsSync, rmSync } from "node:fs";
import { request } from "node:http";
import path from "node:path";
import { text } from "node:stream/consumers";
import { expect, test } from "@playwright/test";
import { plenum, type Server, startPlenum, temporaryFolder, webProcessesOf } from "@/tests/support/server";

const TOKEN = "a-token-for-the-metrics";
const dataDir = temporaryFolder();
let server: Server;

const start = (port = "0") =>
  startPlenum(["serve", "--port", port, "--processes", "2", "--data", dataDir], {
    PLENUM_METRICS_TOKEN: TOKEN,
  });
const command = (...args: string[]) => plenum([...args, "--data", dataDir]);

/** Each on a new connection, which goes to the next process in turn. */
const open = (route: string, method = "GET", headers = {}) =>
  request(server.url + route, { agent: false, method, headers });

async function send(route: string, body?: string, token = TOKEN) {
  const sent = open(route, body === undefined ? "GET" : "POST", { Authorization: `Bearer ${token}` });
  const [response] = await once(sent.end(body), "response");
  return { status: response.statusCode, body: await text(response) };
}

async function figures(series: string) {
  const lines = (await send("/api/metrics")).body.split("\n").filter((line) => line.startsWith(series));
  return Object.fromEntries(
    lines.map((line) => [/process="(\w+)"/.exec(line)?.[1], Number(line.split(" ")[1])]),
  );
}

const webProcesses = () => webProcessesOf(server);

test.describe.configure({ mode: "serial" });
test.beforeAll(async () => void (server = await start()));
test.afterAll(async () => {
  await server?.stop();
  rmSync(dataDir, { recursive: true });
});

test("takes ballots in both processes, counts them once, and reports both in one scrape", async () => {
  expect(server.output().match(/is running/g)).toHaveLength(1);
  await command("admin", "add", "clerk@example.org");
  const token = (await command("token", "clerk@example.org")).stdout.trim();
  const api = async (route: string, body?: string) => {
    const answer = await send(`/api/v1/elections${route}`, body, token);
    expect(answer.status, answer.body).toBeLessThan(300);
    return JSON.parse(answer.body || "null");
  };
  const contest = { candidates: [{ name: "A" }, { name: "B" }], levels: [{ name: "Chair", seats: 1 }] };
  const { id, contests } = await api("", JSON.stringify({ title: "Board", contests: [contest] }));
  await api(
    `/${id}/voters`,
    "Name,Email\n" + [..."abcdef"].map((one) => `${one},${one}@example.org`).join("\n"),
  );
  const { codes } = await api(`/${id}/codes`, "");
  await api(`/${id}/open`, "");
  for (const { code } of codes)
    await api(`/${id}/ballots`, JSON.stringify({ code, choices: { [contests[0].id]: [2, 1] } }));

  const casts = await figures('plenum_casts_total{outcome="accepted"');
  expect(casts[1] + casts[2]).toBe(6);
  expect(Math.min(casts[1], casts[2])).toBeGreaterThan(0);
  expect(await figures("plenum_cast_duration_seconds_count")).toEqual(casts);
  expect((await send("/api/metrics")).body.match(/^plenum_database_up.*/gm)).toEqual([
    "plenum_database_up 1",
  ]);

  await api(`/${id}/close`, "");
  await expect.poll(async () => (await api(`/${id}/count`)).run.status, { timeout: 60_000 }).toBe("complete");
  expect((await api(`/${id}/results`)).contests[0].ballots.counted).toBe(6);
});

test("holds an address to one limit on downloads", async () => {
  const statuses = [];
  for (let tries = 0; tries < 122; tries++) statuses.push((await send("/api/v1/public/studies/none")).status);
  expect(statuses.indexOf(429)).toBe(120);
  expect(statuses.at(-1)).toBe(429);
});

test("replaces a web process that is killed, and serves meanwhile", async () => {
  const [killed, spared] = webProcesses();
  process.kill(killed, "SIGKILL");
  await expect.poll(server.output).toMatch(/"cause":"SIGKILL".*A web process ended/);
  for (let turn = 0; turn < 2; turn++) expect((await send("/api/health")).status).toBe(200);
  await expect.poll(() => figures("plenum_web_process_up"), { timeout: 60_000 }).toEqual({ 1: 1, 2: 1 });
  expect(Object.values(await figures("plenum_web_process_restarts_total")).sort()).toEqual([0, 1]);
  expect(webProcesses()).toContain(spared);
});

test("frees the port if the main process is killed, and finishes a request at SIGTERM", async () => {
  // This returns only once the web processes, which share the output, have ended too.
  await server.stop("SIGKILL");
  server = await start(new URL(server.url).port);

  const slow = open("/api/v1/public/ballot-paper", "POST", { Expect: "100-continue", "Content-Length": 2 });
  await once(slow, "continue");
  const stopped = server.stop("SIGTERM");
  await expect.poll(() => webProcesses().length, { timeout: 8000 }).toBe(1);
  const [response] = await once(slow.end("{}"), "response");
  expect(JSON.parse(await text(response)).code).toBe("invalid-input");
  expect(await stopped).toBe(0);
  expect(server.output()).not.toContain("A web process ended");
  expect(existsSync(path.join(dataDir, "postgres", "postmaster.pid"))).toBe(false);
});

test("refuses processes that it cannot run", async () => {
  const refusal = (cause: string) => ({ status: 1, stderr: expect.stringContaining(cause) });
  const serve = (...flags: string[]) => command("serve", "--port", "0", "--processes", ...flags);
  expect(await serve("0")).toMatchObject(refusal("from 1 to 64"));
  expect(await serve("2", "--dev")).toMatchObject(refusal("Add --processes 1"));
  expect(await serve("8")).toMatchObject(refusal("the embedded Postgres allows 100"));
});
