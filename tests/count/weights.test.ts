import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { count, fillVacancies } from "@/lib/count";
import { fraction } from "@/lib/count/fraction";
import { votingPower } from "@/lib/count/weights/power";
import { council, elections, forAll, poll, pollOf, run, standing } from "./elections";
import { areMostEven, firstChoices, freeWeights, powerIndices, sum } from "./reference";

const withLevel = (election, settings) => ({
  ...election,
  rules: { ...election.rules, levels: [{ ...election.rules.levels[0], ...settings }] },
});

/** Checks the weights after the count, and again after a vacancy. */
async function expectWeights(election, engine, check) {
  const [level] = election.rules.levels;
  const first = await run(election, { engine });
  const { winners, weights } = first.levels[0];
  fc.pre(winners.length > 0);
  check(level, standing(election), winners, weights);
  const after = (await fillVacancies(pollOf(election), first, { vacate: [winners[0]] }, { engine }))
    .levels[0];
  expect(after.winners).toEqual(expect.arrayContaining(winners.slice(1)));
  const left = standing(election).filter((id) => id !== winners[0]);
  if (left.length > 0) check(level, left, after.winners, after.weights ?? {});
}

describe.each([
  ["search", 200],
  ["highs", 15],
])("weights by %s", (engine, runs) => {
  const oneLevel = (rule) => elections({ rules: [rule], mostLevels: 1, mostSeats: 5 });

  test("at q = 0 each ballot goes to its k best winners", () =>
    forAll(oneLevel("chamberlin-courant"), runs, (election) =>
      expectWeights(election, engine, (level, eligible, winners, weights) =>
        expect(weights).toEqual(freeWeights(election, level, eligible, winners)),
      ),
    ));

  test("between 0 and 1 they are the most even sizes of any best assignment", () =>
    forAll(
      fc.tuple(oneLevel("fractional"), fc.constantFrom("1/10", "1/3", "1/2", "9/10")),
      runs,
      ([drawn, q]) => {
        const election = withLevel(drawn, { q, weighted: true });
        return expectWeights(election, engine, (level, eligible, winners, weights) =>
          expect(areMostEven(election, level, eligible, winners, weights)).toBe(true),
        );
      },
    ));

  test("under Tullock they are first choices, and a leaver's pass to the next", () =>
    forAll(oneLevel("tullock"), runs, (election) =>
      expectWeights(election, engine, (_, eligible, winners, weights) => {
        expect(weights).toEqual(firstChoices(election, eligible));
        expect(winners).toEqual(Object.keys(weights).map(Number));
      }),
    ));
});

test.each(["monroe", "fractional"])(
  "under %s, with equal constituencies, weights are equal",
  async (rule) => {
    const { levels } = await count(poll(3, "6 AB", "1 BC"), council(2, { rule, weighted: true }));
    expect(levels[0].weights).toEqual({ 1: "7/2", 2: "7/2" });
  },
);

test("under Tullock a next choice joins, unless they decline", async () => {
  const ballots = poll(4, "5 ACD", "3 B", "2 AB");
  const first = await count(ballots, council(1, { rule: "tullock" }));
  const weights = async (request) => (await fillVacancies(ballots, first, request)).levels[0].weights;
  expect(await weights({ vacate: [1] })).toEqual({ 2: "5", 3: "5" });
  expect(await weights({ vacate: [1], decline: [3] })).toEqual({ 2: "5", 4: "5" });
  expect(await weights({ vacate: [1, 2] })).toEqual({ 3: "5" });
});

describe("voting power", () => {
  test("matches every coalition and every order", () =>
    forAll(fc.array(fc.nat(12), { minLength: 1, maxLength: 6 }), 150, async (weights) => {
      fc.pre(sum(weights) > 0);
      expect(votingPower(weights.map((weight) => fraction(weight, 6)))).toEqual({
        estimated: false,
        members: powerIndices(weights).map(({ banzhaf, shapleyShubik }) => ({
          banzhaf: expect.closeTo(banzhaf, 12),
          shapleyShubik: expect.closeTo(shapleyShubik, 12),
        })),
      });
    }));

  test("is labelled an estimate past 26 members, and is close to exact", () => {
    // Members of no weight change nobody's power, so the exact figures for 26 hold for 27.
    const weights = Array.from({ length: 26 }, (_, at) => fraction(1 + at ** 3));
    const [exact, sampled] = [votingPower(weights), votingPower([...weights, fraction(0)])];
    expect([exact.estimated, sampled.estimated]).toEqual([false, true]);
    expect(sampled.members).toEqual(
      [...exact.members, { banzhaf: 0, shapleyShubik: 0 }].map(({ banzhaf, shapleyShubik }) => ({
        banzhaf: expect.closeTo(banzhaf, 2),
        shapleyShubik: expect.closeTo(shapleyShubik, 2),
      })),
    );
  });
});
