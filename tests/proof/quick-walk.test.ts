import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { Allowance, checkContest, CheckUnfinished } from "@/lib/proof";
import { council, forAll, scattered } from "../count/elections";
import { anyTolls, sweepable } from "../count/sweeps";
import { certified, verdict } from "./certified";

afterEach(() => void vi.restoreAllMocks());

/** Whether the contest passes, and whether WebAssembly had a part in that. */
async function quickly(contest) {
  const started = vi.spyOn(WebAssembly, "Memory");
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
  const started = vi.spyOn(WebAssembly, "Memory");
  // Only the walk's own passes are refused.
  vi.spyOn(allowance, "spend").mockImplementation(() => {
    if (started.mock.calls.length > 0 && new Error().stack.includes("measured"))
      throw new CheckUnfinished("Spent.");
  });
  await expect(checkContest({ ...contest, allowance })).rejects.toThrow(CheckUnfinished);
});
