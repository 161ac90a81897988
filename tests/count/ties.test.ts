import { createHash } from "node:crypto";
import { describe, expect, test } from "vitest";
import { count, fillVacancies, packBallots } from "@/lib/count";
import { council, lettered, letters, poll, pollOf, written } from "./elections";
import { subsets } from "./reference";

const sha256 = (...parts) =>
  parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest("hex");
const ticket = (...fields) => sha256(JSON.stringify(fields));
const idsUpTo = (size) => lettered(size).map(({ id }) => id);

/** Of these bodies, the one that comes first in the order that the docs say the seed draws. */
function firstInDrawnOrder(bodies, ids, seed, round = 0) {
  const order = ids.map((id) => [ticket(seed, round, 0, id), id]).sort();
  return order.reduce((left, [, id]) => {
    const holding = left.filter((body) => body.includes(id));
    return holding.length > 0 ? holding : left;
  }, bodies)[0];
}

describe("the documented layout", () => {
  const ballots = [
    { weight: 2, candidates: [3, 1] },
    { weight: 1, candidates: [] },
    { weight: 4, candidates: [2, 3, 1], values: [5, 2, 2] },
    { weight: 1, candidates: [3, 1] },
  ];
  const election = { candidates: lettered(3), ballots: packBallots(ballots) };

  test("gives the ballots' digest and the default seed", async () => {
    const digest = sha256(
      '[["A","B","C"],3]',
      Float64Array.of(1, 4, 3),
      Uint32Array.of(0, 0, 3, 5),
      Uint8Array.of(1, 3, 2, 3, 1),
      Uint16Array.of(1, 1, 3, 1, 2),
    );
    const rules =
      '{"ballot":"ranked","levels":[{"name":"Council","seats":2,"rule":"monroe","k":"1","q":"1","weighted":false}],' +
      '"unranked":"average","countBlanks":false,"keepRanks":false,"promote":true,"withdrawn":[],"ties":"lot"}';
    expect(await count(election, council(2))).toMatchObject({
      ballots: { digest },
      seed: sha256(digest, rules),
    });
  });

  test("gives the lot for each level and each vacancy", async () => {
    const everyone = poll(9, "4 ABCDEFGHI");
    const levels = [{ name: "Mayor", seats: 1 }, ...council(3).levels];
    const first = await count(everyone, { ballot: "approval", levels }, { seed: "town hall" });
    const second = await fillVacancies(everyone, first, { vacate: first.levels[1].winners.slice(1) });
    for (const [round, result] of [first, second].entries()) {
      for (const [index, { tied, winners }] of result.levels.entries()) {
        const drawn = BigInt(`0x${ticket("town hall", round, index, "body")}`) % BigInt(tied.length);
        expect(winners).toEqual(tied[Number(drawn)]);
      }
    }
    expect([...first.levels, ...second.levels].map(({ tied }) => tied.length)).toEqual([9, 56, 1, 10]);
  });
});

test("the lot gives each tied body an equal chance", async () => {
  const wins = {};
  for (let seed = 0; seed < 600; seed++) {
    const result = await count(poll(4, "2 ABCD"), { ...council(2), ballot: "approval" }, { seed: `${seed}` });
    const body = letters(result.levels[0].winners);
    wins[body] = (wins[body] ?? 0) + 1;
  }
  expect(Object.keys(wins)).toHaveLength(6);
  // Chi-squared with five degrees of freedom passes 20.5 once in a thousand.
  expect(Object.values(wins).reduce((total, won) => total + (won - 100) ** 2 / 100, 0)).toBeLessThan(20.5);
});

describe("more than 10,000 ties", () => {
  const ids = idsUpTo(18);
  const bodies = subsets(ids, 8);
  const approving = (groups) => groups.map((candidates) => ({ weight: 8, candidates }));
  const ring = ids.map((id) => [0, 1, 2, 3, 5].map((step) => ((id + step) % 18) + 1));
  const free = { rule: "chamberlin-courant" };
  // HiGHS solves once for each tie that is not a swap of twins, which is too slow for the last two.
  const cases = [
    ["everyone approves everyone", approving([ids]), {}, ["search", "highs"]],
    ["most candidates have no mark", approving([[3], [7, 9]]), free, ["search", "highs"]],
    ["each candidate has a following of one size", approving(ids.map((id) => [id])), free, ["search"]],
    ["no two candidates are alike, and many bodies are worse", approving(ring), free, ["search"]],
  ];

  describe.each(cases)("when %s", (_, ballots, level, engines) => {
    const election = pollOf({ candidates: lettered(18), ballots });
    const rules = { ...council(8, level), ballot: "approval" };
    const missed = bodies.map(
      (body) => ballots.filter(({ candidates }) => !candidates.some((id) => body.includes(id))).length,
    );
    const least = missed.reduce((a, b) => Math.min(a, b));
    const best = bodies.filter((_, at) => missed[at] === least);

    test.each(engines)("%s seats the best body that is first in the drawn order", async (engine) => {
      expect(best.length).toBeGreaterThan(10_000);
      for (const seed of ["north", "south"]) {
        const winners = firstInDrawnOrder(best, ids, seed);
        expect((await count(election, rules, { engine, seed })).levels[0]).toMatchObject({
          winners,
          tied: [winners],
          tiesTruncated: true,
          settledBy: "candidate-order",
          misrepresentation: `${8 * least}`,
          proven: true,
        });
      }
    });
  });

  test("a public draw may give any best body, and no other", async () => {
    const election = poll(30, "5 A", "5 B");
    const rules = { ...council(6, free), ballot: "approval", ties: "draw" };
    const drawing = (body) => count(election, rules, { draws: [body] });
    expect((await count(election, rules)).levels[0]).toMatchObject({ winners: [], tiesTruncated: true });
    expect((await drawing([30, 1, 2, 9, 8, 7])).levels[0].winners).toEqual([1, 2, 7, 8, 9, 30]);
    for (const body of [
      [1, 3, 4, 5, 6, 7],
      [1, 2, 3],
      [1, 2, 3, 3, 4, 5],
      [1, 2, 3, 4, 5, 31],
    ]) {
      await expect(drawing(body)).rejects.toThrow("not one of those that tied");
    }
  });

  test("exactly 10,000 are all listed", async () => {
    const tens = [0, 10, 20, 30].map((from) => idsUpTo(10).map((id) => from + id));
    const election = pollOf({ candidates: lettered(40), ballots: approving(tens) });
    const [level] = (await count(election, { ...council(4), ballot: "approval" })).levels;
    expect([level.tied.length, level.tiesTruncated, level.settledBy]).toEqual([10_000, false, "lot"]);
  });

  test("10^28 of them end too", async () => {
    const election = pollOf({ candidates: lettered(100), ballots: written("3 AB", "2 C") });
    expect((await count(election, council(50))).levels[0]).toMatchObject({
      proven: true,
      tiesTruncated: true,
    });
  });
});

describe("a public draw", () => {
  const ballots = poll(4, "6 ABC");
  const levels = [{ name: "Mayor", seats: 1 }, ...council(1).levels];
  const drawing = (...draws) => count(ballots, { ballot: "approval", levels, ties: "draw" }, { draws });

  test("holds the count at each tie in turn", async () => {
    expect(await drawing()).toMatchObject({
      status: "awaiting-draw",
      levels: [{ winners: [], tied: [[1], [2], [3]], settledBy: "awaiting-draw" }],
    });
    expect(await drawing([2])).toMatchObject({
      status: "awaiting-draw",
      levels: [
        { winners: [2], settledBy: "public-draw" },
        { winners: [], tied: [[1], [3]] },
      ],
    });
    expect(await drawing([2], [3])).toMatchObject({
      status: "complete",
      levels: [{ winners: [2] }, { winners: [3] }],
    });
  });

  test("refuses a body that did not tie, and a draw too many", async () => {
    await expect(drawing([4])).rejects.toThrow("for Mayor (D) is not one of those that tied");
    await expect(drawing([2], [3], [1])).rejects.toThrow("no tie is waiting");
  });

  test("must be held before a vacancy, and is held again for one", async () => {
    await expect(fillVacancies(ballots, await drawing([2]), { vacate: [2] })).rejects.toThrow("still waits");
    const first = await drawing([2], [3]);
    expect((await fillVacancies(ballots, first, { vacate: [2] })).status).toBe("awaiting-draw");
    const after = await fillVacancies(ballots, first, { vacate: [2] }, { draws: [[3]] });
    expect(after.levels.map(({ winners }) => winners)).toEqual([[3], [1]]);
  });
});
