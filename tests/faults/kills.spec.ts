// These need the built web app, so Playwright runs them.
import { randomBytes } from "node:crypto";
import { existsSync, rmSync } from "node:fs";
import path from "node:path";
import { expect, test } from "@playwright/test";
import { clusterUrl, openCluster } from "@/lib/platform/postgres/cluster";
import { type Server, startPlenum, temporaryFolder } from "@/tests/support/server";
import { type Received, startSmtp } from "@/tests/support/smtp";
import { addressOf, adminToken, openElection } from "./election";
import { installGates, query, WITHIN_A_MINUTE } from "./gates";
import { serverIn, startOwnPostgres } from "./postgres";

let dataDir: string;
let started: Server[];
let cleanUps: (() => Promise<unknown>)[];

test.describe.configure({ timeout: 400_000 });

test.beforeEach(() => {
  dataDir = temporaryFolder();
  started = [];
  cleanUps = [];
});

test.afterEach(async ({}, { status, expectedStatus }) => {
  if (status !== expectedStatus) for (const server of started) console.log(server.output());
  await Promise.all(started.map((server) => server.stop()));
  for (const cleanUp of cleanUps) await cleanUp();
  rmSync(dataDir, { recursive: true });
});

async function start(part: string, settings = {}) {
  const port = part === "worker" ? [] : ["--port", "0"];
  const server = await startPlenum([part, ...port, "--data", dataDir], settings);
  started.push(server);
  return server;
}

const kill = (...servers: Server[]) => Promise.all(servers.map((server) => server.stop("SIGKILL")));
const idOf = ({ headers }: Received) => headers.get("message-id");

test("one election loses nothing when the web process, the worker and Postgres are killed", async () => {
  const postgres = await startOwnPostgres(dataDir);
  const smtp = await startSmtp();
  cleanUps.push(postgres.stop, smtp.stop);
  const sql = (text: string) => query(postgres.url, text);
  const settings = {
    DATABASE_URL: postgres.url,
    SMTP_URL: smtp.url,
    PLENUM_SECRET: randomBytes(32).toString("hex"),
  };
  const [firstWeb, secondWeb, firstWorker, secondWorker, token] = await Promise.all([
    start("web", settings),
    start("web", settings),
    start("worker", settings),
    start("worker", settings),
    adminToken(dataDir, settings),
  ]);
  let [web, worker] = [firstWeb, firstWorker];
  const gates = await installGates(postgres.url);
  const election = await openElection(() => web.url, token, 12);
  const untilAllMailed = () =>
    expect
      .poll(() => sql(`SELECT id FROM "MailMessage" WHERE status <> 'sent'`), WITHIN_A_MINUTE)
      .toEqual([]);

  await test.step("two web processes and two workers share the database", async () => {
    const atBoth = (voter: number, keys: string[]) =>
      Promise.all([firstWeb, secondWeb].map(({ url }, n) => election.cast(voter, { at: url, key: keys[n] })));
    const [retried, revoted] = await Promise.all([
      Promise.all([0, 1, 2, 3].map((voter) => atBoth(voter, ["same", "same"]))),
      Promise.all([4, 5, 6, 7].map((voter) => atBoth(voter, ["one", "another"]))),
    ]);
    for (const [one, other] of retried) expect(one).toEqual({ ...other, status: 200 });
    for (const pair of revoted) expect(pair.map(({ replaced }) => replaced).sort()).toEqual([false, true]);
    await untilAllMailed();
    expect(election.receipts.size).toBe(12);
    expect(smtp.inbox).toHaveLength(12);
  });

  // The first attempt at these two voters' receipts never gets its answer.
  const onTheWire: Received[] = [];
  smtp.refuse.message = (message) => {
    if (![8, 9].map(addressOf).includes(message.to) || onTheWire.map(idOf).includes(idOf(message))) return;
    onTheWire.push(message);
    return new Promise(() => {});
  };

  await test.step("the workers are killed while mailing, and a web process while casting", async () => {
    await election.cast(8);
    await expect.poll(() => onTheWire, WITHIN_A_MINUTE).toHaveLength(1);
    await gates.shut("casting");
    const cut = election.cast(9, { at: secondWeb.url });
    await gates.reached("casting");
    await kill(secondWeb, firstWorker, secondWorker);
    expect(await cut).toEqual({ status: "no answer" });
    await gates.open("casting");
    // The commit went through unheard, so the retry must find that ballot and not add one.
    const [stored] = await sql(`SELECT hash FROM "Receipt" ORDER BY "castAt" DESC LIMIT 1`);
    expect(await election.cast(9)).toEqual({ status: 200, receipt: stored.hash, replaced: false });
    worker = await start("worker", settings);
  });

  await test.step("Postgres is killed while casting and mailing", async () => {
    await expect.poll(() => onTheWire, WITHIN_A_MINUTE).toHaveLength(2);
    await gates.shut("casting");
    const cut = election.cast(10);
    await gates.reached("casting");
    postgres.kill();
    expect(await cut).toEqual({ status: 503 });
    expect(await election.cast(11)).toEqual({ status: 503 });
    await postgres.restart();
    await gates.open("casting");
    for (const voter of [10, 11])
      expect(await election.cast(voter)).toMatchObject({ status: 200, replaced: false });
  });

  await test.step("the web process is killed while closing", async () => {
    await gates.shut("closing");
    const cut = election.close();
    await gates.reached("closing");
    await kill(web);
    expect(await cut).toBe("no answer");
    await gates.open("closing");
    web = await start("web", settings);
    expect(await election.status()).toBe("open");
    expect(await election.cast(0, { key: "later" })).toMatchObject({ status: 200, replaced: true });
  });

  async function crashPostgresAt(gate: "closing" | "unsealing") {
    await gates.reached(gate);
    postgres.kill();
    await expect.poll(() => fetch(`${web.url}/api/health`).then(({ status }) => status)).toBe(503);
    await postgres.restart();
    await gates.reached(gate);
  }

  await test.step("Postgres and then the worker are killed during a scheduled close", async () => {
    for (const gate of ["closing", "unsealing", "counting"] as const) await gates.shut(gate);
    // As if a closing time had come. The schedule is frozen, so this needs the triggers off, as in `tamper`.
    await sql(`SET session_replication_role = replica; UPDATE "Election" SET "closesAt" = now()`);
    await sql(`SELECT graphile_worker.add_job('schedule', '{"electionId": "${election.id}"}')`);
    await crashPostgresAt("closing");
    await kill(worker);
    await gates.open("closing");
    expect(await sql(`SELECT status FROM "Election"`)).toEqual([{ status: "open" }]);
    worker = await start("worker", settings);
  });

  await test.step("Postgres and then the worker are killed while counting", async () => {
    await crashPostgresAt("unsealing");
    await gates.open("unsealing");
    await gates.reached("counting");
    await kill(worker);
    await gates.open("counting");
    expect(await election.status()).toBe("closed");
    worker = await start("worker", settings);
    await election.untilCounted();
  });

  await election.expectSoundRecord(dataDir);
  await untilAllMailed();
  const mailed = smtp.inbox.map(({ text }) => text).join();
  for (const receipt of election.receipts) expect(mailed).toContain(receipt);
  expect(smtp.inbox.map(idOf)).toEqual(expect.arrayContaining(onTheWire.map(idOf)));
});

test("`plenum serve` outlives its Postgres, and finishes a cast before it stops", async () => {
  const server = await start("serve");
  const url = clusterUrl(await openCluster(dataDir), serverIn(dataDir).port);
  const [gates, token] = await Promise.all([installGates(url), adminToken(dataDir)]);
  const [counted, voting] = await Promise.all(
    [1, 1].map((voters) => openElection(() => server.url, token, voters)),
  );

  await counted.cast(0);
  await gates.shut("closing");
  const cut = counted.close();
  await gates.reached("closing");
  process.kill(serverIn(dataDir).pid, "SIGKILL");
  expect(await cut).toBe(503);
  await expect(() => gates.open("closing")).toPass(WITHIN_A_MINUTE);

  // With the database back at once, the count could record itself as failed. It must resume instead.
  await gates.shut("counting");
  expect(await counted.close()).toBe(200);
  await gates.reached("counting");
  await gates.disconnect("counting");
  await gates.open("counting");
  await counted.untilCounted();

  await gates.shut("casting");
  const underWay = voting.cast(0);
  await gates.reached("casting");
  const exited = server.stop("SIGTERM");
  await expect.poll(() => fetch(`${server.url}/api/health`).catch(() => "refused")).toBe("refused");
  await query(url, "DELETE FROM shut_gate");
  expect(await underWay).toMatchObject({ status: 200, receipt: expect.any(String) });
  expect(await exited).toBe(0);
  expect(existsSync(path.join(dataDir, "postgres", "postmaster.pid"))).toBe(false);
});
