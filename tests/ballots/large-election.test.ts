import { createHash } from "node:crypto";
import pg from "pg";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { seedBallots } from "@/bench/million/seed";
import { exportRecord, getTotals } from "@/lib/audit";
import { readTurnout } from "@/lib/audit/record/totals";
import { getPaperStanding } from "@/lib/ballots";
import { getTurnout, readRecordLog, rollClasses, turnoutByGroup } from "@/lib/elections";
import { closeElection, getElectionHead } from "@/lib/lifecycle";
import { db, pool } from "@/lib/platform/database";
import { verifyRecord } from "@/lib/record";
import { getLatestRun, retryRun } from "@/lib/results";
import { getTurnoutFigures, listCodeHandlers, listVoters } from "@/lib/voters";
import { useDatabase } from "@/tests/support/database";
import { storedBallots, tamper, votedElection, votingElection } from "@/tests/support/elections";
import { runJobs } from "@/tests/support/jobs";

useDatabase();

/** Enough for two threads. */
const VOTERS = 4100;
const rankings = Array.from({ length: VOTERS }, (_, at) => [[1, 2], [2], [4, 3, 1], [], [3]][at % 5]);
let election;

beforeAll(async () => {
  for (const table of ["Voter", "Receipt", "Envelope", "CodeSighting"])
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

/** Every read that `work` sends to Postgres, with the rows that its plan meets. */
async function readsOf(work) {
  const spy = vi.spyOn(pg.Client.prototype, "query");
  await work();
  const sent = spy.mock.calls.map(([one, values]) => ({
    text: one.text ?? one,
    values: values ?? one.values,
  }));
  spy.mockRestore();
  const reads = [];
  for (const { text, values } of sent.filter(({ text }) => /^\s*SELECT[^]*"(Voter|Receipt)"/.test(text))) {
    const explained = await pool().query(`EXPLAIN (ANALYZE, FORMAT JSON) ${text}`, values);
    reads.push({ text, rows: rowsMet(explained.rows[0]["QUERY PLAN"][0].Plan) });
  }
  return reads;
}

const READS = [
  ["the record's turnout", ({ id }) => readTurnout(db(), id)],
  ["a quorum's turnout", ({ id }) => turnoutByGroup(db(), id)],
  ["the classes that voted", ({ id }) => rollClasses(db(), id, "counted")],
  ["the overview", ({ admin, id }) => getElectionHead(admin, id)],
  ["the turnout over time", ({ admin, id }) => getTurnout(admin, id)],
  ["the turnout's figures", ({ admin, id }) => getTurnoutFigures(admin, id)],
  ["the auditor's totals", ({ admin, id }) => getTotals(admin, id)],
  ["the paper's standing", ({ admin, id }) => getPaperStanding(admin, id)],
  ["the list of those who voted", ({ admin, id }) => listVoters(admin, id, { filter: "voted" })],
  ["the list of those who did not", ({ admin, id }) => listVoters(admin, id, { filter: "not-voted" })],
  ["the count of codes seen", ({ admin, id }) => listCodeHandlers(admin, id)],
] as const;

describe.each(["never sampled the receipts", "sampled only an earlier election"])(
  "where Postgres has %s",
  (state) => {
    const markSome = (value) =>
      tamper(`UPDATE "Voter" SET "votedOnPaperAt" = ${value} WHERE position % 10 = 0;
      UPDATE "Voter" SET "struckAt" = ${value} WHERE position % 10 = 1`);
    beforeAll(async () => {
      if (state.includes("earlier")) {
        await votedElection([[1], [2], [3]]);
        await tamper(`CREATE TEMP TABLE aside ON COMMIT DROP AS SELECT * FROM "Receipt" WHERE "electionId" = '${election.id}';
        DELETE FROM "Receipt" WHERE "electionId" = '${election.id}';
        ANALYZE "Receipt" ("electionId", sequence), "Voter" ("struckAt", "votedOnPaperAt", "ballotLapsed");
        INSERT INTO "Receipt" SELECT * FROM aside`);
      }
      await markSome("now()");
      return () => markSome("NULL");
    });

    test("the turnout over time leaves out those struck off, and counts a paper voter once", async () => {
      expect((await getTurnout(election.admin, election.id)).at(-1)!.total).toBe(0.9 * VOTERS);
    });

    test.each(READS)("%s meets each voter only a few times", async (_, read) => {
      const reads = await readsOf(() => read(election));
      expect(Math.max(...reads.map(({ rows }) => rows))).toBeGreaterThanOrEqual(VOTERS / 10);
      expect(reads.filter(({ rows }) => rows > 20 * VOTERS)).toEqual([]);
    });
  },
);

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
  const sampled = await pool().query(
    `SELECT attname, most_common_vals::text AS common FROM pg_stats WHERE tablename = 'Receipt' ORDER BY 1`,
  );
  expect(sampled.rows.map(({ attname }) => attname)).toEqual(["electionId", "sequence"]);
  expect(sampled.rows[0].common).toContain(id);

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
