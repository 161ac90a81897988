import { expect, test } from "vitest";
import { certifyElection, closeElection } from "@/lib/lifecycle";
import { db, pool } from "@/lib/platform/database";
import { getExplanations, getPublicExplanations, getResults, recordVacancy } from "@/lib/results";
import { runExplainJob } from "@/lib/results/explain-job";
import { runCountJob } from "@/lib/results/job";
import { createOrganiser } from "@/tests/support/accounts";
import { useDatabase } from "@/tests/support/database";
import { tamper, times, votedElection } from "@/tests/support/elections";
import { runJobs } from "@/tests/support/jobs";

useDatabase();

const CHOICES = [...times(6, [1, 3]), ...times(5, [2, 3]), [4, 2]];

async function counted(choices) {
  const election = await votedElection(choices);
  await closeElection(election.admin, election.id);
  const run = await db().countRun.findFirstOrThrow({ where: { electionId: election.id } });
  await runCountJob({ runId: run.id });
  return { ...election, read: async () => (await getExplanations(election.admin, election.id))[0] };
}

test("the quick figures come first, the public gets no small group, and a vacancy is explained too", async () => {
  const { admin, id, contestId, read } = await counted(CHOICES);
  const results = await getResults(admin, id);
  expect((await read()).elected).toEqual({ figures: null, comparisons: null, failed: false });
  await runExplainJob({ contestId, stage: 0, part: "figures" });
  const { figures, comparisons } = (await read()).elected;
  expect(comparisons).toBeNull();
  expect(figures.levels[0].marks.shown).toEqual([
    { mark: 1, voters: 11 },
    { mark: 2, voters: 1 },
  ]);
  await runJobs({ explain: true });
  const { elected } = await read();
  expect(elected.figures).toEqual(figures);
  expect(elected.comparisons.alternatives[0].runnerUp).toMatchObject({ members: [2, 3], margin: 6 });
  expect(await getResults(admin, id)).toEqual(results);
  await expect(getExplanations(await createOrganiser(), id)).rejects.toMatchObject({ kind: "not-found" });

  expect(await getPublicExplanations(id)).toBeNull();
  await certifyElection(admin, id);
  const [{ elected: published }] = await getPublicExplanations(id);
  expect(published.figures.levels[0].marks).toEqual({
    shown: [],
    withheld: 12,
    merged: [{ from: 1, to: 2, voters: 12 }],
  });
  expect(published.figures.levels[0].constituencies.map(({ firstChoices }) => firstChoices)).toEqual([
    { shown: [{ candidate: 1, voters: 6 }], withheld: 0 },
    { shown: [], withheld: 6 },
  ]);
  expect(published.comparisons.systems.map(({ system }) => system)).not.toContain("tullock");
  await tamper(`UPDATE "Election" SET "ballotsAudience" = 'public' WHERE id = '${id}'`);
  expect((await getPublicExplanations(id))[0].elected).toEqual(elected);

  await recordVacancy(admin, id, { contestId, vacate: [2], reason: "Resigned" });
  await runJobs({ explain: true });
  const after = await read();
  expect(after.elected).toEqual(elected);
  expect(after.present.figures.levels[0].constituencies.map(({ member }) => member)).toEqual([1, 3]);
  expect(after.present.comparisons.alternatives[0]).toMatchObject({
    sitting: [1],
    losers: [{ candidate: 4 }],
  });
});

test("the job gives way to a waiting count, and a result with no explanation gets one when read", async () => {
  const { contestId, read } = await counted([[1, 2]]);
  await db().explanation.deleteMany({ where: { contestId } });
  await pool().query("DELETE FROM graphile_worker._private_jobs");
  await read();
  const other = await votedElection([[1]]);
  await closeElection(other.admin, other.id);
  await runExplainJob({ contestId, stage: 0, part: "figures" });
  expect((await read()).present.figures).toBeNull();
  await pool().query("UPDATE graphile_worker._private_jobs SET run_at = now() WHERE key LIKE 'explain:%'");
  await runJobs({ explain: true });
  expect((await read()).present.comparisons).not.toBeNull();
});

test("the comparisons wait for a record's check, and the figures do not", async () => {
  const { contestId, read } = await counted([[1, 2]]);
  await pool().query(`UPDATE "Explanation" SET figures = NULL, comparisons = NULL WHERE "contestId" = $1`, [
    contestId,
  ]);
  const { electionId } = await db().contest.findUniqueOrThrow({ where: { id: contestId } });
  await db().recordCheck.create({ data: { electionId, status: "running", createdAt: new Date() } });
  for (const part of ["figures", "comparisons"]) await runExplainJob({ contestId, stage: 0, part });
  expect((await read()).present).toMatchObject({ figures: expect.anything(), comparisons: null });
  await db().recordCheck.deleteMany({ where: { electionId } });
  await runExplainJob({ contestId, stage: 0, part: "comparisons" });
  expect((await read()).present.comparisons).not.toBeNull();
});
