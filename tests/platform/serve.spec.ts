// These need the built web app, so Playwright runs them.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "@playwright/test";
import { acquireEmbeddedPostgres } from "@/lib/platform/postgres/embedded";
import { environment, plenum, type Server, startPlenum, temporaryFolder } from "@/tests/support/server";

const EMAIL = "clerk@example.org";
let dataDir: string;
let started: Server[];

test.beforeEach(() => {
  dataDir = temporaryFolder();
  started = [];
});

test.afterEach(async () => {
  await Promise.all(started.map((server) => server.stop()));
  rmSync(dataDir, { recursive: true });
});

async function start(args = ["serve", "--port", "0"], settings = {}) {
  const server = await startPlenum([...args, "--data", dataDir], settings);
  started.push(server);
  return server;
}

const command = (...args: string[]) => plenum([...args, "--data", dataDir]);
const postgresRuns = () => existsSync(path.join(dataDir, "postgres", "postmaster.pid"));

async function api(server: Server, token: string, route: string, body?: object) {
  const response = await fetch(`${server.url}/api/v1/${route}`, {
    method: body ? "POST" : "GET",
    headers: { Authorization: `Bearer ${token}`, "Content-Type": "application/json" },
    body: body && JSON.stringify(body),
  });
  expect(response.ok, await response.clone().text()).toBe(true);
  return response.json();
}

test("keeps its data through Ctrl-C, SIGKILL and SIGTERM", async () => {
  const first = await start();
  expect(first.setupLink).toContain(`${first.url}/welcome/`);
  expect((await command("admin", "add", EMAIL)).stdout).toContain(`${first.url}/welcome/`);
  const { stdout } = await command("token", EMAIL);
  expect(stdout).toMatch(/^plenum_\S+\n$/);
  const contest = { candidates: [{ name: "A" }, { name: "B" }], levels: [{ name: "Chair", seats: 1 }] };
  const { id } = await api(first, stdout.trim(), "elections", { title: "Board", contests: [contest] });
  expect(await first.stop("SIGINT")).toBe(0);
  expect(postgresRuns()).toBe(false);

  await (await start()).stop("SIGKILL");
  expect(postgresRuns()).toBe(true);

  const third = await start();
  expect(third.setupLink).toBeUndefined();
  expect(await api(third, stdout.trim(), `elections/${id}`)).toMatchObject({ title: "Board" });
  expect(await third.stop("SIGTERM")).toBe(0);
  expect(postgresRuns()).toBe(false);
});

test("names a malformed setting in one line", async () => {
  expect(await plenum(["serve", "--data", dataDir], { PLENUM_URL: "vote.example.org" })).toEqual({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/^PLENUM_URL must begin with https:.*\n$/),
  });
});

test("manages accounts with no server running, and refuses a missing or wrong secret", async () => {
  expect((await command("admin", "add", EMAIL)).status).toBe(0);
  expect(await command("token", "other@example.org")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("no account for other@example.org"),
  });

  const file = path.join(dataDir, "secret");
  const secret = readFileSync(file, "utf8");
  expect(statSync(file).mode & 0o077).toBe(0);
  rmSync(file);
  const refusal = (text: string) => ({ status: 1, stderr: expect.stringContaining(text) });
  expect(await command("serve", "--port", "0")).toMatchObject(refusal("server secret is missing"));
  expect(existsSync(file)).toBe(false);
  writeFileSync(file, "x".repeat(43));
  expect(await command("serve", "--port", "0")).toMatchObject(refusal("is not the one"));
  expect((await plenum(["token", EMAIL, "--data", dataDir], { PLENUM_SECRET: secret })).status).toBe(0);
  expect(postgresRuns()).toBe(false);
});

test("runs web and worker apart on DATABASE_URL, and reports a busy port and a lost database", async () => {
  const postgres = await acquireEmbeddedPostgres(path.join(dataDir, "elsewhere"));
  try {
    const settings = { DATABASE_URL: postgres.url };
    const [web, worker] = await Promise.all([
      start(["web", "--port", "0"], settings),
      start(["worker"], settings),
    ]);
    expect((await fetch(`${web.url}/api/health`)).status).toBe(200);
    const { port } = new URL(web.url);
    expect((await command("serve", "--port", port)).stderr).toContain(`Port ${port} is already in use`);
    expect(existsSync(path.join(dataDir, "postgres"))).toBe(false);
    expect(await worker.stop()).toBe(0);

    await postgres.release();
    expect((await fetch(`${web.url}/api/health`)).status).toBe(503);
    expect((await plenum(["worker", "--data", dataDir], settings)).stderr).toContain("Cannot connect");
  } finally {
    await postgres.release();
  }
});

test("stops everything when `npm start` is sent SIGTERM", async () => {
  const npm = spawn("npm", ["start", "--", "--port", "0", "--data", dataDir], { env: environment({}) });
  const closed = once(npm, "close");
  let output = "";
  npm.stdout.on("data", (chunk) => (output += chunk));
  try {
    await expect.poll(() => output, { timeout: 150_000 }).toContain("Plenum is running");
  } finally {
    npm.kill("SIGTERM");
  }
  // The pipes close only when the server, which shares them, has ended too.
  await closed;
  expect(postgresRuns()).toBe(false);
});
