import { createHash } from "node:crypto";
import { beforeAll, expect, test } from "vitest";
import { seedBallots } from "@/bench/million/seed";
import { exportRecord } from "@/lib/audit";
import { readTurnout } from "@/lib/audit/record/totals";
import { readRecordLog, rollClasses, turnoutByGroup } from "@/lib/elections";
import { closeElection } from "@/lib/lifecycle";
import { db, pool } from "@/lib/platform/database";
import { Prisma } from "@/lib/platform/generated/client";
import { verifyRecord } from "@/lib/record";
import { getLatestRun, retryRun } from "@/lib/results";
import { useDatabase } from "@/tests/support/database";
import { storedBallots, tamper, votingElection } from "@/tests/support/elections";
import { runJobs } from "@/tests/support/jobs";

useDatabase();

/** Enough for two threads. */
const VOTERS = 4100;
const rankings = Array.from({ length: VOTERS }, (_, at) => [[1, 2], [2], [4, 3, 1], [], [3]][at % 5]);
let election;

beforeAll(async () => {
  for (const table of ["Voter", "Receipt", "Envelope"])
    await pool().query(`ALTER TABLE "${table}" SET (autovacuum_enabled = off)`);
  election = await votingElection(VOTERS);
  const client = await pool().connect();
  await seedBallots(client as never, election.id, rankings.values(), 4).finally(() => client.release());
});

const rowsMet = ({ Plans = [], ...node }) =>
  node["Actual Loops"] *
    (node["Actual Rows"] +
      (node["Rows Removed by Join Filter"] ?? 0) +
      (node["Rows Removed by Filter"] ?? 0)) +
  Plans.reduce((sum, plan) => sum + rowsMet(plan), 0);

test.each([
  ["the record's turnout", (tx) => readTurnout(tx, election.id)],
  ["a quorum's turnout", (tx) => turnoutByGroup(tx, election.id)],
  ["the classes that voted", (tx) => rollClasses(tx, election.id, "counted")],
])("%s meets each voter a few times, though Postgres has not sampled the receipts", async (_, read) => {
  let rows = 0;
  async function $queryRaw(text, ...values) {
    const statement = Prisma.sql(text, ...values);
    const explained = await pool().query(
      `EXPLAIN (ANALYZE, FORMAT JSON) ${statement.text}`,
      statement.values,
    );
    rows += rowsMet(explained.rows[0]["QUERY PLAN"][0].Plan);
    return db().$queryRaw(statement);
  }
  await read(new Proxy(db(), { get: (real, name) => (name === "$queryRaw" ? $queryRaw : real[name]) }));
  expect(rows).toBeGreaterThan(VOTERS);
  expect(rows).toBeLessThan(20 * VOTERS);
});

test("threads stop at an envelope that will not open, and once it is restored store every ballot that counts", async () => {
  const { admin, id, contestId } = election;
  const [aside, voter] = await db().voter.findMany({
    where: { electionId: id },
    orderBy: { position: "asc" },
    take: 2,
  });
  const { sealed } = await db().envelope.findFirstOrThrow({ where: { voterId: voter.id } });
  const replace = (voterId: string, bytes: Uint8Array) =>
    tamper(`UPDATE "Envelope" SET sealed = '\\x${Buffer.from(bytes).toString("hex")}' WHERE "voterId" = '${voterId}';
      UPDATE "Receipt" SET hash = '${createHash("sha256").update(bytes).digest("hex")}' WHERE "voterId" = '${voterId}'`);
  await tamper(`UPDATE "Voter" SET "votedOnPaperAt" = now() WHERE id = '${aside.id}'`);
  await closeElection(admin, id);
  const sampled = await pool().query(`SELECT attname FROM pg_stats WHERE tablename = 'Receipt' ORDER BY 1`);
  expect(sampled.rows.map(({ attname }) => attname)).toEqual(["electionId", "sequence"]);

  await replace(voter.id, sealed.with(40, sealed[40] ^ 1));
  await runJobs();
  expect((await getLatestRun(admin, id))?.error).toContain(`voter ${voter.id} cannot be opened`);
  expect(await storedBallots(contestId)).toEqual([]);

  await replace(voter.id, sealed);
  await retryRun(admin, id);
  await runJobs();
  expect(await storedBallots(contestId)).toEqual(rankings.slice(1).sort());
  const unsealed = (await readRecordLog(db(), id)).find(({ action }) => action === "ballots.unsealed");
  expect(unsealed?.details).toMatchObject({ envelopes: VOTERS, setAside: 1 });
});

test("a large record comes in pieces, which make the zip that was logged", async () => {
  const { admin, id, closeAndCount } = await votingElection(2100);
  const client = await pool().connect();
  await seedBallots(client as never, id, rankings.values(), 4).finally(() => client.release());
  await closeAndCount();
  const pieces: Uint8Array[] = [];
  for await (const piece of (await exportRecord(admin, id)).pieces) pieces.push(piece as Uint8Array);
  const zip = Buffer.concat(pieces);
  expect(pieces.length).toBeGreaterThan(1);
  expect((await readRecordLog(db(), id)).at(-1)?.details).toEqual({
    sha256: createHash("sha256").update(zip).digest("hex"),
  });
  expect((await verifyRecord(zip)).failure).toBeFalsy();
});
