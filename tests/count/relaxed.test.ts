import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { resolveRules } from "@/lib/count";
import { tabulateBody } from "@/lib/count/assignment/body-table";
import { solveTransport } from "@/lib/count/assignment/transport";
import { formElectorate } from "@/lib/count/electorate";
import { Meter } from "@/lib/count/engine";
import { readPreferences } from "@/lib/count/preferences";
import { buildProgram } from "@/lib/count/program";
import { Branching } from "@/lib/count/relaxed/branching";
import { relaxedEngine, suitsRelaxation } from "@/lib/count/relaxed/engine";
import { SparseBound } from "@/lib/count/relaxed/sparse-bound";
import { RelaxedTree } from "@/lib/count/relaxed/tree";
import { Judge } from "@/lib/count/search/judge";
import { certified, verdict } from "../proof/certified";
import { council, elections, forAll, lettered, pollOf, run, standing, written } from "./elections";
import { subsets } from "./reference";
import { spatialBallots } from "./step-limit-cases";
import { withQuotas } from "./with-quotas";

// Elections small enough to enumerate have too few seats to be given to this search, so the tests can force it.
const choice = vi.hoisted(() => ({ forced: false }));
vi.mock("@/lib/count/choose-engine", async (original) => {
  const real = await original();
  const { relaxedEngine } = await import("@/lib/count/relaxed/engine");
  return {
    chooseEngine: (program, meter, evidence) =>
      (choice.forced && meter.stepLimit === Infinity ? relaxedEngine : real.chooseEngine)(
        program,
        meter,
        evidence,
      ),
  };
});

async function forced(action) {
  choice.forced = true;
  try {
    return await action();
  } finally {
    choice.forced = false;
  }
}

function programOf(election) {
  const rules = resolveRules(election.rules);
  const electorate = formElectorate(pollOf(election), rules);
  if (electorate.totals.counted === 0 || electorate.standing.length < 8) return undefined;
  return buildProgram(readPreferences(electorate, rules, electorate.standing), rules.levels[0], []);
}

const oneWinnerEach = (options) =>
  elections({ mostCandidates: 12, mostSeats: 7, mostBallots: 60, ...options }).map((election) => ({
    ...election,
    rules: { ...election.rules, levels: election.rules.levels.map((level) => ({ ...level, k: 1 })) },
  }));
const programs = oneWinnerEach({ mostLevels: 1 }).map(programOf).filter(Boolean);
const everyone = (program) => ({ seated: [], open: [...program.ids.keys()] });
const totalOf = (program, body) => solveTransport(program, tabulateBody(program, body)).total;
const unlimited = () => new Meter(Infinity, () => false);
const byPlainSearch = (election) =>
  run({ ...election, rules: { ...election.rules, stepLimit: 1e12 } }, { seed: "s" });
const spatial = (size, seats, voters, level = {}, ballot = "ranked") => ({
  candidates: lettered(size),
  ballots: spatialBallots(size, voters, 12, 0.05, 7),
  rules: { ballot, ...council(seats, level) },
});

test("the tree alone, and with its walk, matches trying every body, and so does a search for one tie", () =>
  forAll(programs, 80, async (program) => {
    const region = everyone(program);
    const bodies = subsets(region.open, program.seats);
    const totals = bodies.map((body) => totalOf(program, body));
    const least = Math.min(...totals);
    const tied = bodies.filter((_, at) => totals[at] === least);
    const judge = new Judge(program, unlimited(), region);
    Array.from(new RelaxedTree(program, judge, region).rounds());
    const engine = relaxedEngine(program, unlimited());
    for (const best of [judge.best, engine.findBest(region).best]) {
      expect(best.total).toBe(least);
      expect(best.list()).toEqual(tied);
    }
    const withFirst = tied.filter((body) => body.includes(0));
    const found = engine.findTie({ seated: [0], open: region.open.slice(1) }, least);
    expect(withFirst.length > 0 ? withFirst : [undefined]).toContainEqual(found);
  }));

test("any prices at all give a whole bound that no body beats", () => {
  const price = fc.oneof(fc.double({ min: -30, max: 5 }), fc.double());
  return forAll(
    fc.tuple(programs, fc.array(price, { minLength: 7, maxLength: 7 })),
    60,
    async ([program, some]) => {
      const bound = new SparseBound(program);
      const { open } = everyone(program);
      const prices = program.voters.map((_, group) => some[group % 6]);
      bound.measure({ prices, surplusPrice: -some[6], premiums: new Float64Array(2) }, { seated: [], open });
      for (const body of subsets(open, program.seats).slice(0, 40)) {
        const value = body.reduce((sum, column) => sum + bound.shares[column], bound.base);
        expect(Number.isSafeInteger(value)).toBe(true);
        expect(value).toBeLessThanOrEqual(bound.grid * totalOf(program, body));
      }
    },
  );
});

test("the checker accepts its certificates, for counts and vacancies", () =>
  forAll(
    oneWinnerEach({ mostLevels: 2 }).filter((election) => standing(election).length > 5),
    80,
    async (election) => {
      const vacate = ({ levels: [{ winners }] }) => winners.length > 0 && { vacate: winners.slice(0, 2) };
      expect(await verdict(await forced(() => certified(election, vacate)))).toBe("accepted");
    },
  ));

test("under quotas it agrees with the plain search, and the checker accepts its certificates", () =>
  forAll(
    withQuotas(oneWinnerEach({ mostLevels: 1 }).filter((election) => standing(election).length > 7)),
    200,
    async (election) => {
      const { levels } = await forced(() => run(election, { seed: "s" }));
      expect(levels).toEqual((await byPlainSearch(election)).levels);
      expect(await verdict(await forced(() => certified(election)))).toBe("accepted");
    },
  ));

test("past the limit on ties, it seats whom the plain search seats, with a proof", async () => {
  const election = {
    candidates: lettered(24),
    ballots: written("9 ABCDEFGH", "9 EFGHIJKL", "9 IJKLMNOP", "9 ACEGIKMOQ", "9 BCFGJKNORS"),
    rules: { ballot: "approval", ...council(10, { rule: "chamberlin-courant" }) },
  };
  const { levels } = await forced(() => run(election, { seed: "s" }));
  expect(levels[0].settledBy).toBe("candidate-order");
  expect(levels).toEqual((await byPlainSearch(election)).levels);
  expect(await verdict(await forced(() => certified(election)))).toBe("accepted");
});

test.each([
  { rule: "monroe" },
  { rule: "fractional", q: "1" },
  { rule: "fractional", q: "9/10" },
  { rule: "chamberlin-courant" },
  { quotas: [{ name: "North", candidates: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12], atMost: 5 }] },
])("with many seats it agrees with the plain search under %o", async (level) => {
  const election = spatial(30, 21, 500, level);
  expect(suitsRelaxation(programOf(election))).toBe(true);
  expect((await run(election, { seed: "s" })).levels).toEqual((await byPlainSearch(election)).levels);
});

test("it proves 30 seats of 60 in few rounds, and the checker agrees", async () => {
  const election = spatial(60, 30, 800);
  const program = programOf(election);
  const region = everyone(program);
  const tree = new RelaxedTree(program, new Judge(program, unlimited(), region), region);
  expect(Array.from(tree.rounds()).length).toBeLessThan(1000);
  expect(await verdict(await certified(election))).toBe("accepted");
});

test("a count that is stopped at any point has a body and a true bound", () => {
  const program = programOf(spatial(40, 20, 300));
  const { total } = relaxedEngine(program, unlimited()).findBest(everyone(program)).best;
  for (const steps of [0, 3, 12, 25]) {
    const meter = new Meter(Infinity, () => meter.steps >= steps);
    const { best, proven, bound } = relaxedEngine(program, meter).findBest(everyone(program));
    expect(proven).toBe(false);
    expect(totalOf(program, best.first)).toBe(best.total);
    expect(bound).toBeLessThanOrEqual(total);
  }
});

test("it is not chosen for several winners a voter", () => {
  expect(suitsRelaxation(programOf(spatial(30, 21, 50, { k: 2 })))).toBe(false);
});

test("it branches on a split seat, and of those on the one that has raised the bound most", () => {
  const branching = new Branching(3);
  const parts = Float64Array.of(0.5, 0.4, 1);
  expect(branching.pivot([0, 1, 2], parts)).toBe(0);
  for (const shift of [0.5, -0.5]) {
    [1, 20, 20].forEach((rise, column) => branching.note({ column, shift, bound: 100 }, 100 + rise));
  }
  expect(branching.pivot([0, 1, 2], parts)).toBe(1);
});

test("the relaxation takes a large field with structure, and leaves a small field with many voters", () => {
  const suits = (size, seats, voters, spread) =>
    suitsRelaxation(
      programOf({
        candidates: lettered(size),
        ballots: spatialBallots(size, voters, 30, spread, 3),
        rules: council(seats),
      }),
    );
  expect([suits(100, 10, 1000, 0.1), suits(100, 10, 1000, 1000)]).toEqual([true, false]);
  expect([suits(40, 20, 1000, 0.1), suits(40, 20, 14_000, 0.1)]).toEqual([true, false]);
});
