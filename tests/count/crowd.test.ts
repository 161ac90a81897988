// Small elections stand in for crowds here: any program may be condensed, whatever its size.
import fc from "fast-check";
import { beforeEach, expect, test, vi } from "vitest";
import { fillVacancies, resolveRules } from "@/lib/count";
import { tabulateBody } from "@/lib/count/assignment/body-table";
import { solveTransport } from "@/lib/count/assignment/transport";
import { condense } from "@/lib/count/crowd/condense";
import { searchCondensed } from "@/lib/count/crowd/engine";
import { floorsBehind } from "@/lib/count/crowd/floors";
import { sampleOf } from "@/lib/count/crowd/sample";
import { formElectorate } from "@/lib/count/electorate";
import { Meter } from "@/lib/count/engine";
import { readPreferences } from "@/lib/count/preferences";
import { buildProgram } from "@/lib/count/program";
import { council, elections, forAll, pollOf, run, scattered } from "./elections";
import { subsets } from "./reference";

const seen = vi.hoisted(() => ({ settled: 0, handedOn: 0 }));
beforeEach(() => void Object.assign(seen, { settled: 0, handedOn: 0 }));

// A sample of five voters often picks a poor body, whose floors flatter others.
vi.mock("@/lib/count/crowd/engine", async (original) => {
  const real = await original<typeof import("@/lib/count/crowd/engine")>();
  const crowdEngine = (program, meter, otherwise) => ({
    ...real.crowdEngine(program, meter, otherwise),
    findBest(region) {
      const tuning = { leastGroupsSampled: 5, sampledVoters: 5, leastShrinkage: 1, mostFlattered: 2 };
      const outcome = real.searchCondensed(program, meter, region, tuning);
      seen[outcome ? "settled" : "handedOn"]++;
      return outcome ?? otherwise.findBest(region);
    },
  });
  return { ...real, isCrowd: () => true, crowdEngine };
});

function programOf(election) {
  const rules = resolveRules(election.rules);
  const electorate = formElectorate(pollOf(election), rules);
  if (electorate.totals.counted === 0 || electorate.standing.length === 0) return undefined;
  return buildProgram(readPreferences(electorate, rules, electorate.standing), rules.levels[0], []);
}

const programs = elections({ mostCandidates: 8, mostBallots: 40, mostLevels: 1 })
  .map(programOf)
  .filter(Boolean);
const solve = (program, body) => solveTransport(program, tabulateBody(program, body));
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const withOldSearch = ({ rules, ...rest }) => ({ ...rest, rules: { ...rules, stepLimit: 1e9 } });

test("floors raise no body's total, and leave that of their own body as it is", () =>
  forAll(fc.tuple(programs, fc.nat()), 100, ([program, pick]) => {
    const bodies = subsets([...program.ids.keys()], program.seats);
    const own = bodies[pick % bodies.length];
    const { tolls, total } = solve(program, own);
    const floors = floorsBehind(program, new Map(own.map((column, at) => [column, tolls[at]])));
    const small = condense(program, floors);
    expect(sum(small.voters)).toBe(program.electorate);
    expect(solve(small, own).total).toBe(total);
    for (const body of bodies)
      expect(solve(small, body).total).toBeLessThanOrEqual(solve(program, body).total);
  }));

test("a sample stands for the whole electorate, in parts that k divides", () =>
  forAll(programs, 50, (program) => {
    const { voters } = sampleOf(program, 5);
    expect(sum(voters)).toBe(program.electorate);
    expect(voters.length).toBeLessThanOrEqual(6);
    expect(voters.every((size) => size % program.winnersPerVoter.bottom === 0)).toBe(true);
  }));

async function countAndVacancy(election) {
  const counted = await run(election, { seed: "lot" });
  const vacate = counted.levels[0].winners.slice(0, 1);
  const filled = vacate.length > 0 ? await fillVacancies(pollOf(election), counted, { vacate }) : counted;
  return [counted.levels, filled.levels];
}

const expectPlainResults = async (election) =>
  expect(await countAndVacancy(election)).toEqual(await countAndVacancy(withOldSearch(election)));

test("counts and vacancies have the plain search's winners, totals and ties", async () => {
  await forAll(elections({ mostCandidates: 10, mostBallots: 60, mostLevels: 2 }), 200, expectPlainResults);
  expect(seen.settled).toBeGreaterThan(100);
});

test("so do harder contests, with and without quotas, whether condensing settles them or hands them on", async () => {
  const quotas = [{ name: "North", candidates: [1, 2, 3, 4], atLeast: 3 }];
  for (let seed = 1; seed <= 12; seed++)
    await expectPlainResults({
      ...scattered(12, 150, 8, seed),
      rules: council(5, seed % 2 ? { quotas } : {}),
    });
  expect(seen.settled).toBeGreaterThan(5);
  expect(seen.handedOn).toBeGreaterThan(0);
});

test("a count with a certificate keeps to the whole program", async () => {
  const onCertificate = vi.fn();
  await run({ ...scattered(8, 40, 5), rules: council(3) }, { onCertificate });
  expect(onCertificate).toHaveBeenCalledOnce();
  expect(seen).toEqual({ settled: 0, handedOn: 0 });
});

test("a count that is stopped at any point shows only real totals and true bounds", () => {
  const program = programOf({ ...scattered(10, 100, 7), rules: council(4) });
  const region = { seated: [], open: [...program.ids.keys()] };
  const least = Math.min(...subsets(region.open, 4).map((body) => solve(program, body).total));
  const expectTrue = (body, total, bound) => {
    expect(total).toBe(solve(program, body).total);
    expect(bound).toBeLessThanOrEqual(least);
  };
  const outcomes = Array.from({ length: 60 }, (_, stop) => {
    let asked = 0;
    const meter = new Meter(Infinity, () => ++asked > 1.2 ** stop, expectTrue);
    return searchCondensed(program, meter, region, {
      leastGroupsSampled: 0,
      sampledVoters: 30,
      leastShrinkage: 1,
    });
  }).filter(Boolean);
  for (const { best, bound } of outcomes) expectTrue(best.first, best.total, bound);
  expect(new Set(outcomes.map(({ proven }) => proven))).toEqual(new Set([false, true]));
});
