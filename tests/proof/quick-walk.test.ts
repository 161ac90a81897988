import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { Allowance, checkContest, CheckUnfinished } from "@/lib/proof";
import { council, forAll, scattered } from "../count/elections";
import { anyTolls, sweepable } from "../count/sweeps";
import { certified, verdict } from "./certified";

afterEach(() => void vi.restoreAllMocks());

/** A bare spy would give each memory its own prototype, with no `buffer`, and the walk would then see only zeros. */
function watchMemory() {
  const { Memory } = WebAssembly;
  return vi.spyOn(WebAssembly, "Memory").mockImplementation(function (limits) {
    return new Memory(limits);
  });
}

/** Whether the contest passes, and whether WebAssembly had a part in that. */
async function quickly(contest) {
  const started = watchMemory();
  const accepted = (await verdict(contest)) === "accepted";
  const used = started.mock.calls.length > 0;
  started.mockRestore();
  return { accepted, used };
}

async function plainly(contest) {
  const refused = vi.spyOn(WebAssembly, "Memory").mockImplementation(function () {
    throw new RangeError("No memory.");
  });
  const accepted = (await verdict(contest)) === "accepted";
  refused.mockRestore();
  return accepted;
}

const proofOf = (contest) => contest.stages[0].certificate.levels[0];

test("both walks accept an honest count, and give one verdict when a rival is missing or the tolls are changed", async () => {
  const seen = { accepted: 0, refused: 0 };
  await forAll(
    fc.tuple(sweepable(15, 7, 120), anyTolls(15), fc.nat()),
    12,
    async ([election, tolls, pick]) => {
      const honest = await certified(election);
      expect((await quickly(honest)).accepted).toBe(true);
      expect(await plainly(honest)).toBe(true);
      const walkWith = (change) => {
        const contest = structuredClone(honest);
        const walk =
          proofOf(contest).refutation.walk ?? Object.fromEntries(tolls.map((_, at) => [at + 1, 0]));
        proofOf(contest).refutation = { bounds: [], walk };
        change(proofOf(contest), walk);
        return contest;
      };
      for (const contest of [
        walkWith(({ rivals }) => rivals.splice(pick % rivals.length, 1)),
        walkWith((_, walk) => (walk[4 + (pick % 12)] += tolls[0])),
        walkWith((_, walk) => (walk[4 + (pick % 12)] += 300)),
      ]) {
        const { accepted, used } = await quickly(contest);
        expect(accepted).toBe(await plainly(contest));
        if (used) seen[accepted ? "accepted" : "refused"]++;
      }
    },
  );
  expect(Math.min(seen.accepted, seen.refused)).toBeGreaterThan(1);
});

const structureless = () => certified({ ...scattered(18, 300, 9), rules: council(7) });

test("each rival that the plain walk needs is needed by the quick one", async () => {
  const honest = await structureless();
  expect(await quickly(honest)).toEqual({ accepted: true, used: true });
  let needed = 0;
  for (const at of proofOf(honest).rivals.slice(-20).keys()) {
    const contest = structuredClone(honest);
    proofOf(contest).rivals.splice(-1 - at, 1);
    const { accepted } = await quickly(contest);
    expect(accepted).toBe(await plainly(contest));
    if (!accepted) needed++;
  }
  expect(needed).toBeGreaterThan(0);
});

test("the quick walk stops when the allowance runs out", async () => {
  const contest = await structureless();
  const allowance = new Allowance(Infinity);
  const started = watchMemory();
  // Only the walk's own passes are refused.
  vi.spyOn(allowance, "spend").mockImplementation(() => {
    if (started.mock.calls.length > 0 && new Error().stack.includes("measured"))
      throw new CheckUnfinished("Spent.");
  });
  await expect(checkContest({ ...contest, allowance })).rejects.toThrow(CheckUnfinished);
});

const zeroWalk = (contest) => ({
  bounds: [],
  walk: Object.fromEntries(contest.candidates.map(({ id }) => [id, 0])),
});
const free = (seats, level = {}) => council(seats, { rule: "chamberlin-courant", weighted: false, ...level });
const weighing = ({ ballots, ...rest }, weightOf) => ({
  ...rest,
  ballots: ballots.map((ballot, at) => ({ ...ballot, weight: weightOf(at) })),
});

test("a false winner is refused where the voters nearly fill 31 bits and their last block is nearly empty", async () => {
  const election = weighing(scattered(14, 257, 14), (at) => 32_767 - Number(at === 0));
  const honest = await certified({ ...election, rules: free(2) });
  const [loser] = honest.stages[0].result.levels[0].winners;
  const quotas = [{ name: "Barred", candidates: [loser], atMost: 0 }];
  const second = await certified({ ...election, rules: free(2, { quotas, shortfall: "relax" }) });
  const forged = structuredClone(honest);
  const { winners, tied, misrepresentation } = second.stages[0].result.levels[0];
  Object.assign(forged.stages[0].result.levels[0], { winners, tied, misrepresentation });
  const { witnesses, rivals } = proofOf(second);
  Object.assign(proofOf(forged), { witnesses, rivals, refutation: zeroWalk(forged) });
  expect(await quickly(forged)).toEqual({ accepted: false, used: true });
  expect(await verdict(forged)).toContain("does not rule out the body");
});

test("an honest walk is accepted with as many voters as the count takes", async () => {
  const election = weighing(scattered(14, 40, 3), (at) => 2 ** 40 + at);
  const contest = await certified({ ...election, rules: { ...free(3), ballot: "approval" } });
  proofOf(contest).refutation = zeroWalk(contest);
  expect(await verdict(contest)).toBe("accepted");
});

async function stepsToWalk(election) {
  const contest = await certified(election);
  proofOf(contest).refutation = zeroWalk(contest);
  const allowance = new Allowance();
  await checkContest({ ...contest, allowance });
  return allowance.spent;
}

test.each([
  ["high scores", 1000, 100],
  ["low scores on a long scale", 1000, 1],
])("%s make a walk little longer", async (_, maxScore, step) => {
  const rated = (top, by) => {
    const { candidates, ballots } = scattered(16, 100, 5);
    const values = [1, 2, 3, 4, 5].map((score) => score * by);
    const rules = { ...free(6), ballot: "rating", maxScore: top };
    return { candidates, ballots: ballots.map((ballot) => ({ ...ballot, values })), rules };
  };
  expect(await stepsToWalk(rated(maxScore, step))).toBeLessThan(10 * (await stepsToWalk(rated(5, 1))));
});

test.each([
  ["share a large factor", (at) => 1_000_000 * (1 + (at % 3))],
  ["add up to tens of millions", (at) => 32_767 - at],
])("weights that %s are checked by the quick walk, as they are swept", async (_, weightOf) => {
  const contest = await certified({ ...weighing(scattered(16, 600, 9), weightOf), rules: free(6) });
  expect(await quickly(contest)).toEqual({ accepted: true, used: true });
});
