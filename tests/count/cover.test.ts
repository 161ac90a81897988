// The search for approval ballots, against the general transport solver, the general search and the checker.
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { resolveRules } from "@/lib/count";
import { tabulateBody } from "@/lib/count/assignment/body-table";
import { solveTransport } from "@/lib/count/assignment/transport";
import { chooseEngine } from "@/lib/count/choose-engine";
import { Constituencies } from "@/lib/count/cover/flow";
import { CoverEngine } from "@/lib/count/cover/search";
import { Constraint, DualSimplex, sumAtLeast } from "@/lib/count/cover/simplex";
import { formElectorate } from "@/lib/count/electorate";
import { Meter } from "@/lib/count/engine";
import { readPreferences } from "@/lib/count/preferences";
import { buildProgram } from "@/lib/count/program";
import { Walk } from "@/lib/count/search/walk";
import { certified, verdict } from "../proof/certified";
import { council, forAll, lettered, pollOf, run, written } from "./elections";
import { subsets } from "./reference";

afterEach(() => vi.restoreAllMocks());

const unlimited = () => new Meter(Infinity, () => false);
const everyone = (program) => ({ seated: [], open: [...program.ids.keys()] });
const totalOf = (program, body) => solveTransport(program, tabulateBody(program, body)).total;
const stallTheWalk = () => vi.spyOn(Walk.prototype, "advance").mockReturnValue(Infinity);

function programOf(election) {
  const rules = resolveRules(election.rules);
  const electorate = formElectorate(pollOf(election), rules);
  return buildProgram(readPreferences(electorate, rules, electorate.standing), rules.levels[0], []);
}

/** Short ballots and a few heavy ones, so that members are often crowded and ties are common. */
const approvals = (size, { quotas = false, heaviest = 40 } = {}) => {
  const ids = lettered(size).map(({ id }) => id);
  const ballot = (minLength) =>
    fc.record({
      weight: fc.oneof(fc.constant(1), fc.constant(2), fc.integer({ min: 1, max: heaviest })),
      candidates: fc.subarray(ids, { minLength, maxLength: 4 }),
    });
  const quota = fc
    .tuple(
      fc.subarray(ids, { minLength: 1 }),
      fc.constantFrom("atLeast", "atMost"),
      fc.integer({ min: 1, max: 2 }),
    )
    .map(([candidates, side, seats]) => ({ candidates, [side]: Math.min(seats, candidates.length) }));
  return fc.noBias(
    fc
      .record({
        first: ballot(1),
        rest: fc.array(ballot(0), { maxLength: 45, size: "max" }),
        seats: fc.integer({ min: 2, max: size - 2 }),
        rule: fc.constantFrom(
          {},
          {},
          { rule: "chamberlin-courant" },
          { rule: "fractional", q: "1" },
          { rule: "fractional", q: "9/10" },
          { rule: "fractional", q: "1/2" },
        ),
        limits: fc.array(quota, { minLength: 1, maxLength: 3 }),
        shortfall: fc.constantFrom("relax", "unfilled"),
        countBlanks: fc.boolean(),
      })
      .map(({ first, rest, seats, rule, limits, shortfall, countBlanks }) => ({
        candidates: lettered(size),
        ballots: [first, ...rest],
        rules: {
          ballot: "approval",
          countBlanks,
          ...council(seats, {
            ...rule,
            ...(quotas && { quotas: limits.map((one, at) => ({ name: `Q${at}`, ...one })), shortfall }),
          }),
        },
      })),
  );
};

/** Voters on a plane, who approve a few of the nearest and most appealing candidates. */
function neighbourhoods(voters, size, seats, mostMarks) {
  let state = 7;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const field = lettered(size).map(({ id }) => ({ id, x: random(), y: random(), appeal: 0.15 * random() }));
  const ballots = Array.from({ length: voters }, () => {
    const [x, y] = [random(), random()];
    const near = field.map((one) => [Math.hypot(one.x - x, one.y - y) - one.appeal + 0.2 * random(), one.id]);
    near.sort((a, b) => a[0] - b[0]);
    return { weight: 1, candidates: near.slice(0, 1 + Math.floor(random() * mostMarks)).map(([, id]) => id) };
  });
  return { candidates: lettered(size), ballots, rules: { ballot: "approval", ...council(seats) } };
}

test("the search is chosen for approvals with one winner a voter and no limit on steps", () => {
  const chosen = (rules, meter = unlimited()) =>
    chooseEngine(
      programOf({ candidates: lettered(3), ballots: written("2 AB", "1 C"), rules }),
      meter,
    ) instanceof CoverEngine;
  expect(chosen({ ballot: "approval", ...council(2) })).toBe(true);
  expect(chosen({ approveTop: 1, ...council(2) })).toBe(true);
  expect(chosen({ ballot: "approval", ...council(2, { k: 2 }) })).toBe(false);
  expect(chosen(council(2))).toBe(false);
  expect(chosen({ ballot: "approval", ...council(2) }, new Meter(1000, () => false))).toBe(false);
});

test("one flow, moved from body to body by way of parts of seats, gives each body's total", async () => {
  const cuts = new Set();
  await forAll(approvals(7).map(programOf), 150, (program) => {
    const constituencies = new Constituencies(program);
    for (const body of subsets([...program.ids.keys()], program.seats)) {
      const parts = Float64Array.from(program.ids, (_, column) => Number(body.includes(column)));
      const { total, atMinimum } = constituencies.leftover(parts);
      expect(total).toBe(totalOf(program, body));
      cuts.add(atMinimum);
      if (body[0] % 2) constituencies.leftover(parts.map((_, column) => ((column + body[1]) % 5) / 4));
    }
  });
  expect(cuts.size).toBe(2);
});

test("the simplex method finds the optimum and its duals, and again when a bound moves", () => {
  const simplex = new DualSimplex(Float64Array.of(2, 3));
  const sum = simplex.add(sumAtLeast([0, 1], 1, 4));
  const skewed = simplex.add(new Constraint(Int32Array.of(0, 1), Float64Array.of(1, 3), 6));
  const solution = () => simplex.solve() && [...simplex.point, simplex.dual(sum), simplex.dual(skewed)];
  const near = (...values) => values.map((value) => expect.closeTo(value, 9));
  expect(solution()).toEqual(near(3, 1, 1.5, 0.5));
  simplex.setLeast(simplex.floors[1], 2);
  expect(solution()).toEqual(near(2, 2, 2, 0));
  simplex.add(sumAtLeast([1], -1, -1));
  expect(solution()).toBe(false);
});

describe("every best body is found", () => {
  const matchesEnumeration = (runs, options?) =>
    forAll(approvals(10, options).map(programOf), runs, (program) => {
      const bodies = subsets([...program.ids.keys()], program.seats);
      const totals = bodies.map((body) => totalOf(program, body));
      const least = Math.min(...totals);
      const { best, proven } = new CoverEngine(program, unlimited()).findBest(everyone(program));
      expect([proven, best.total]).toEqual([true, least]);
      expect(best.list()).toEqual(bodies.filter((_, at) => totals[at] === least));
    });

  test("by the tree and the walk together", () => matchesEnumeration(40));

  test("by the tree alone, even when one voter is too small a part for floating point", async () => {
    stallTheWalk();
    await matchesEnumeration(60);
    await matchesEnumeration(20, { heaviest: 2e9 });
  });

  test("when the simplex method gives up or gives nonsense", async () => {
    stallTheWalk();
    const { solve } = DualSimplex.prototype;
    let calls = 0;
    vi.spyOn(DualSimplex.prototype, "solve").mockImplementation(function () {
      return solve.call(this) && ++calls % 5 > 0;
    });
    vi.spyOn(DualSimplex.prototype, "dual").mockImplementation(
      () => [0.3, 1, NaN, -2, 1e30, 0.9][++calls % 6],
    );
    await matchesEnumeration(15);
  });
});

describe.each(["with", "without"])("%s the walk, the general search and the checker agree", (walk) => {
  const agree = async (election) => {
    const { levels } = await run({ ...election, rules: { ...election.rules, stepLimit: 1e9 } });
    const stalled = walk === "without" && stallTheWalk();
    const vacancy = ({ levels: [{ winners }] }) => winners.length > 0 && { vacate: [winners[0]] };
    const contest = await certified(election, vacancy);
    if (stalled) stalled.mockRestore();
    const { tied, misrepresentation } = levels[0];
    expect(contest.stages[0].result.levels[0]).toMatchObject({ tied, misrepresentation, proven: true });
    expect(await verdict(contest)).toBe("accepted");
  };

  test("under every rule", () => forAll(approvals(12), 40, agree));
  test("under quotas", () => forAll(approvals(12, { quotas: true }), 60, agree));
  test("where many members are crowded", () => agree(neighbourhoods(601, 30, 22, 3)));
});

test("past 10,000 ties, it elects the same body as the general search, with a proof", async () => {
  // Ten sets of three twins, each with one seat, and two candidates who must be passed over.
  const ballots = Array.from({ length: 10 }, (_, set) => ({
    weight: 3,
    candidates: [3 * set + 1, 3 * set + 2, 3 * set + 3],
  }));
  ballots.push({ weight: 1, candidates: [31] }, { weight: 1, candidates: [1, 2, 3, 32] });
  const election = { candidates: lettered(32), ballots, rules: { ballot: "approval", ...council(10) } };
  const contest = await certified(election);
  const { result, certificate } = contest.stages[0];
  const general = await run(
    { ...election, rules: { ...election.rules, stepLimit: 1e9 } },
    { seed: result.seed },
  );
  expect(result.levels[0]).toMatchObject({
    settledBy: "candidate-order",
    winners: general.levels[0].winners,
  });
  expect(Object.keys(certificate.levels[0].passedOver)).not.toHaveLength(0);
  expect(await verdict(contest)).toBe("accepted");
});

test("30 seats of 60 are proven in a few hundred solves of the relaxation", async () => {
  const solves = vi.spyOn(DualSimplex.prototype, "solve");
  const contest = await certified(neighbourhoods(3000, 60, 30, 10));
  expect(contest.stages[0].result.levels[0].proven).toBe(true);
  expect(solves.mock.calls.length).toBeLessThan(1000);
  expect(await verdict(contest)).toBe("accepted");
});

test("a search that is stopped has a body, and a bound that no body beats", () => {
  const program = programOf(neighbourhoods(600, 40, 20, 6));
  const least = new CoverEngine(program, unlimited()).findBest(everyone(program)).best.total;
  const bounds = [1, 5, 15, 20].map((polls) => {
    const meter = new Meter(Infinity, () => --polls <= 0);
    const { best, proven, bound } = new CoverEngine(program, meter).findBest(everyone(program));
    expect(proven).toBe(false);
    expect(totalOf(program, best.first)).toBe(best.total);
    return bound;
  });
  expect(Math.max(...bounds)).toBeLessThanOrEqual(least);
  expect(bounds.at(-1)).toBeGreaterThan(0);
});
