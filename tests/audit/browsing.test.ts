import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { exportLog, getBallot, listBallots, listChanges, listLog } from "@/lib/audit";
import { costsOf } from "@/lib/audit/costs";
import { count, fractionToNumber, packBallots } from "@/lib/count";
import { withdrawCandidate } from "@/lib/elections";
import { useDatabase } from "@/tests/support/database";
import { addAuditor, tamper, votedElection, votingElection } from "@/tests/support/elections";

useDatabase();

const TRACKER = "ab".repeat(16);

/** A counted election whose ballots are then replaced by `rows`, a query for all but the contest's id. */
async function holding(rows: string, contest = {}) {
  const { admin, id, contestId, closeAndCount } = await votingElection(1, contest);
  await closeAndCount();
  await tamper(`INSERT INTO "Ballot" ("contestId", position, weight, candidates, "values", tracker)
    SELECT '${contestId}', p, w, c::smallint[], v::smallint[], t FROM (${rows}) AS given (p, w, c, v, t)`);
  const list = (request) => listBallots(admin, id, contestId, request);
  const positions = async (request) => (await list(request)).items.map(({ position }) => position);
  return { list, positions, get: (position: number) => getBallot(admin, id, contestId, position) };
}

test("filters find marks, shared first ranks, blanks and trackers", async () => {
  const { list, positions, get } =
    await holding(`VALUES (1, 1, '{}', '{}', NULL), (2, 5, '{1,2}', '{1,1}', NULL),
    (3, 1, '{1,2}', '{1,2}', '${TRACKER}'), (4, 1, '{3}', '{1}', NULL), (5, 1, '{9}', '{1}', NULL)`);
  expect(await positions({ marked: 2 })).toEqual([2, 3]);
  expect(await positions({ first: 2 })).toEqual([2]);
  expect(await positions({ first: 3, marked: 1 })).toEqual([]);
  expect(await positions({ blank: true })).toEqual([1]);
  expect(await positions({ tracker: ` ${TRACKER.toUpperCase()}-` })).toEqual([3]);
  expect(await list({ first: 1 })).toMatchObject({ total: 2, voters: 6 });
  await expect(list({ marked: 7 })).rejects.toThrow("no candidate 7");
  await expect(list({ tracker: "'\0" })).rejects.toThrow("32 characters");
  expect((await get(1)).atCount).toEqual({ leftOut: "marks no candidate who stands" });
  expect((await get(5)).atCount).toEqual({ fault: expect.stringContaining("candidate 9") });
  for (const position of [6, 0.5, 2 ** 40])
    await expect(get(position)).rejects.toMatchObject({ kind: "not-found" });
});

test("on a rating ballot the first choice has the top score, and a zero is no mark", async () => {
  const { positions } = await holding(`VALUES (1, 1, '{1,2}', '{3,9}', NULL), (2, 1, '{1}', '{0}', NULL)`, {
    ballot: "rating",
  });
  expect(await positions({ first: 2 })).toEqual([1]);
  expect(await positions({ first: 1 })).toEqual([]);
  expect(await positions({ marked: 1 })).toEqual([1]);
  expect(await positions({ blank: true })).toEqual([2]);
});

test("the pages of a filter hold each match once, across blocks and gaps", async () => {
  const { list, positions } = await holding(
    `SELECT n, 1, ARRAY[CASE WHEN n % 20 = 0 AND n NOT BETWEEN 1500 AND 3200 THEN 2 ELSE 1 END], ARRAY[1], NULL
     FROM generate_series(1, 5000) n`,
  );
  const matches = Array.from({ length: 250 }, (_, n) => 20 * (n + 1)).filter((n) => n < 1500 || n > 3200);
  expect(await list({ marked: 2 })).toMatchObject({ total: matches.length, pageCount: 4 });
  expect((await Promise.all([1, 2, 3, 4].map((page) => positions({ marked: 2, page })))).flat()).toEqual(
    matches,
  );
  expect(await positions({ page: 20 })).toEqual(Array.from({ length: 50 }, (_, n) => 951 + n));
});

const RANKED = [[1, 2], [3], [2, 5, 4], [], [5], [4, 3, 2, 1, 5], [2, 1]];

test.each([
  {},
  { unranked: "next" },
  { unranked: "split" },
  { keepRanks: true },
  { approveTop: 2 },
  { withdrawn: [5], countBlanks: true },
  { maxMarks: 3 },
  { ballot: "approval" },
  { ballot: "rating", maxScore: 7 },
  { ballot: "cumulative", votes: 6 },
] as const)("the ballots' μ values add up to the count's totals under %j", async (options) => {
  const ballots = RANKED.map((candidates, at) => ({
    candidates,
    values: candidates.map((_, place) => place + 1),
    weight: at + 1,
  }));
  const candidates = [..."ABCDE"].map((name, at) => ({ id: at + 1, name }));
  // With one seat a level, every voter is represented by its winner.
  const levels = ["Mayor", "Deputy", "Clerk"].map((name) => ({ name, seats: 1 }));
  const result = await count({ candidates, ballots: packBallots(ballots) }, { ...options, levels } as never);
  for (const [index, level] of result.levels.entries()) {
    const total = ballots.reduce((sum, ballot) => {
      const of = costsOf(result, ballot);
      if (!("levels" in of)) return sum;
      return sum + ballot.weight * of.levels[index].costs.find(({ elected }) => elected)!.misrepresentation;
    }, 0);
    expect(total).toBe(fractionToNumber(level.misrepresentation));
  }
});

test("changes after opening are set apart, and the exported log is whole and safe in a spreadsheet", async () => {
  const election = await votedElection([[1]]);
  const { admin, id, contestId } = election;
  await withdrawCandidate(admin, id, { contestId, candidateId: 4, reason: "=Moved away" });
  const auditor = await addAuditor(election);
  const changes = await listChanges(auditor, id);
  expect(changes.items.map(({ action }) => action)).toEqual([
    "candidate.withdrawn",
    expect.stringMatching(/invited$/),
  ]);

  const rows: Record<string, string>[] = parse([...(await exportLog(auditor, id, "csv")).pieces].join(""), {
    columns: true,
    bom: true,
  });
  expect(rows.map((row) => row.Hash)).toEqual((await listLog(auditor, id)).items.map(({ hash }) => hash));
  expect(rows.at(-1)).toMatchObject({ Action: "log.exported", Who: auditor.email });
  expect(rows.map((row) => row.Reason)).toContain("'=Moved away");
  await expect(exportLog(auditor, id, "pdf")).rejects.toMatchObject({ kind: "invalid" });
});
