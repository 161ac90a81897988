import { describe, expect, test } from "vitest";
import { count, fillVacancies, fractionToNumber as value } from "@/lib/count";
import { council, pollOf, scattered, standing } from "./elections";
import { enumerateLevel } from "./reference";

const ballots = scattered(16, 120, 16);
const hard = pollOf(ballots);
const rules = council(6);
const least = value((await count(hard, rules)).levels[0].misrepresentation);

/** The total is that of the body given, and the best total lies between it and the bound. */
function expectHonest({ winners, misrepresentation, bound, proven }) {
  const election = { ...ballots, rules: { ballot: "ranked" } };
  expect(enumerateLevel(election, rules.levels[0], standing(election), winners)).toEqual({
    misrepresentation,
    tied: [winners],
  });
  expect(value(misrepresentation)).toBeGreaterThanOrEqual(least);
  expect(value(proven ? misrepresentation : bound)).toBeLessThanOrEqual(least);
}

describe("a limit on steps", () => {
  test.each([1, 10, 40, 150, 600, 2500])("of %i repeats exactly, with a true bound", async (stepLimit) => {
    const result = await count(hard, { ...rules, stepLimit });
    expect(result.status).toBe("complete");
    expectHonest(result.levels[0]);
    expect(await count(hard, { ...rules, stepLimit }, { onProgress: () => undefined })).toEqual(result);
  });

  test("leaves the level unproven, even after a vacancy", async () => {
    const result = await count(hard, { ...rules, stepLimit: 1 });
    expect(result.levels[0].proven).toBe(false);
    const after = await fillVacancies(hard, result, { vacate: [result.levels[0].winners[0]] });
    expect(after.levels[0].proven).toBe(false);
  });

  test("is refused with HiGHS, whose steps a recount could not repeat", () =>
    expect(count(hard, { ...rules, stepLimit: 5 }, { engine: "highs" })).rejects.toThrow("search engine"));
});

describe.each(["search", "highs"])("by %s", (engine) => {
  const afterPolls = (polls) => () => polls-- <= 0;

  test.each([
    ["cancelled at once", () => ({ isCancelled: () => true })],
    ["cancelled midway", () => ({ isCancelled: afterPolls(3) })],
    ["out of time", () => ({ timeLimitSeconds: 0 })],
  ])("a count that is %s is stopped, and seats nobody for a vacancy", async (_, options) => {
    const result = await count(hard, rules, { engine, ...options() });
    expect(result).toMatchObject({ status: "stopped", levels: [{ proven: false }] });
    expectHonest(result.levels[0]);
    const vacate = [result.levels[0].winners[0]];
    await expect(fillVacancies(hard, result, { vacate })).rejects.toThrow("stopped early");
  });
});

test("a cancelled count is stopped even when it needs no search", async () => {
  const result = await count(hard, council(1, { rule: "tullock" }), { isCancelled: () => true });
  expect(result.status).toBe("stopped");
});

test("progress gives a body, its total and a true bound", async () => {
  const reports = [];
  await count(hard, rules, { onProgress: (progress) => reports.push(progress) });
  expect(reports[0]).toMatchObject({ level: 0, levelName: "Council" });
  for (const report of reports) expectHonest({ ...report, winners: report.best });
});
