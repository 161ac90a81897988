import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { elections, forAll, RULES, run, standing } from "./elections";
import { reduced, referenceProgram, subsets, sum } from "./reference";

const keys = fc.array(fc.noBias(fc.nat()), { minLength: 40, maxLength: 40 });
const shuffle = (items, by) => [...items.keys()].sort((a, b) => by[a] - by[b]).map((at) => items[at]);
const ascending = (ids) => ids.toSorted((a, b) => a - b);
const scaled = (text, factor) => reduced(factor * text.split("/")[0], Number(text.split("/")[1] ?? 1));
const mapValues = (record, change) => record && Object.fromEntries(Object.entries(record).map(change));

describe.each([
  ["search", 100],
  ["highs", 12],
])("by %s", (engine, runs) => {
  describe.each([...RULES, "tullock"])("under %s", (rule) => {
    const small = elections({ rules: [rule], mostLevels: rule === "tullock" ? 1 : 3 });

    test("the order of the ballots, and how they are bundled, change nothing", () =>
      forAll(fc.tuple(small, keys), runs, async ([election, by]) => {
        const unbundled = election.ballots.flatMap((ballot) =>
          ballot.weight > 1 ? [1, ballot.weight - 1].map((weight) => ({ ...ballot, weight })) : [ballot],
        );
        const reordered = { ...election, ballots: shuffle(unbundled, by) };
        expect(await run(reordered, { engine })).toEqual(await run(election, { engine }));
      }));

    test("the order of the candidates changes nothing but the lot", () =>
      forAll(fc.tuple(small, keys), runs, async ([election, by]) => {
        const order = shuffle(election.candidates, by);
        const moved = (id) => order.findIndex((candidate) => candidate.id === id) + 1;
        const relisted = {
          candidates: order.map(({ name }, at) => ({ id: at + 1, name })),
          ballots: election.ballots.map((ballot) => ({
            ...ballot,
            candidates: ballot.candidates.map(moved),
          })),
          rules: { ...election.rules, withdrawn: election.rules.withdrawn.map(moved) },
        };
        const [before, after] = [await run(election, { engine }), await run(relisted, { engine })];
        for (const [index, level] of before.levels.entries()) {
          const other = after.levels[index];
          const name = (body) => ascending(body.map(moved)).join();
          expect(other.misrepresentation).toBe(level.misrepresentation);
          expect(other.tied.map(String).sort()).toEqual(level.tied.map(name).sort());
          if (String(other.winners) !== name(level.winners)) return expect(level.settledBy).toBe("lot");
          expect(other.weights).toEqual(
            mapValues(level.weights, ([id, weight]) => [moved(Number(id)), weight]),
          );
        }
      }));

    // Monroe's rule rounds the size of a constituency, so it alone depends on the scale.
    if (rule === "monroe") return;
    test("cloning every voter multiplies totals and weights, and no more", () =>
      forAll(fc.tuple(small, fc.integer({ min: 2, max: 7 })), runs, async ([election, copies]) => {
        const ballots = election.ballots.flatMap((ballot) => new Array(copies).fill(ballot));
        const levels = election.rules.levels.map((level) => ({ ...level, weighted: true }));
        const weighted = { ...election, rules: { ...election.rules, levels } };
        const before = await run(weighted, { engine, seed: "same" });
        const after = await run({ ...weighted, ballots }, { engine, seed: "same" });
        expect(after.levels).toEqual(
          before.levels.map((level) => ({
            ...level,
            misrepresentation: scaled(level.misrepresentation, copies),
            weights: mapValues(level.weights, ([id, weight]) => [id, scaled(weight, copies)]),
          })),
        );
      }));
  });

  test("k = m elects the candidates with the best Borda, bloc or score totals", () =>
    forAll(elections({ mostLevels: 1 }), runs, async (election) => {
      const level = { ...election.rules.levels[0], k: election.rules.levels[0].seats };
      const eligible = standing(election);
      const { groups, seats } = referenceProgram(election, level, eligible);
      fc.pre(groups.length > 0 && seats > 0);
      const points = (id) => sum(groups.map(({ voters, cost }) => voters * cost[id]));
      const leaders = subsets(eligible, seats).filter((body) =>
        eligible.every((id) => body.includes(id) || body.every((member) => points(member) <= points(id))),
      );
      const result = await run({ ...election, rules: { ...election.rules, levels: [level] } }, { engine });
      expect(result.levels[0].tied).toEqual(leaders);
    }));
});
