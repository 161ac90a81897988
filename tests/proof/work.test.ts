import { expect, test } from "vitest";
import { Allowance, checkContest, CheckUnfinished, DEFAULT_WORK, ProofFailure } from "@/lib/proof";
import { council, lettered, scattered } from "../count/elections";
import { certified, verdict } from "./certified";
import { election, forged, noTolls, relabel } from "./forge";

async function workOf(contest) {
  const allowance = new Allowance(Infinity);
  await checkContest({ ...contest, allowance });
  return allowance.spent;
}

const free = (seats, level = {}) => council(seats, { rule: "chamberlin-courant", weighted: false, ...level });
const honest = (given, ...requests) => forged(given, () => {}, ...requests);
const unevenAssembly = (size) => ({
  candidates: lettered(size),
  ballots: lettered(size).map(({ id }) => ({ weight: id, candidates: [id] })),
  rules: council(1, { rule: "tullock" }),
});
const crowd = election(200, ["1 A"], free(1));
const SMALL = 2e6;

// Each is true, and short for the work that it takes.
test.each([
  [
    "a walk",
    forged({ ...scattered(20, 40, 8), rules: free(7) }, ({ contest, proof }) => {
      // With premiums it is the plain walk. quick-walk.test.ts has the other.
      proof.refutation = { bounds: [], walk: noTolls(contest), premiums: [] };
    }),
  ],
  [
    "a witness given over and over",
    forged(crowd, ({ proof }) => (proof.witnesses = Array(100).fill(proof.witnesses[0]))),
  ],
  [
    "a deep tree",
    forged(crowd, ({ proof }) => {
      for (let depth = 0; depth < 100; depth++) {
        const split = { candidate: 999, within: { bounds: [] }, without: proof.refutation };
        proof.refutation = { bounds: [], split };
      }
    }),
  ],
  ["a drawn order", honest(election(60, ["9 ABC"], council(12)))],
  ["split ballots", honest(election(7, ["1 A"], { ...free(1), unranked: "split" }))],
  [
    "many vacancies",
    honest(
      election(40, ["1 ABCDEFGHIJKLMNOPQRSTUVWXYZ"], free(1)),
      ...lettered(25).map(({ id }) => ({ vacate: [id] })),
    ),
    5e5,
  ],
  ["exact power", honest(unevenAssembly(18))],
  ["estimated power", honest(unevenAssembly(27))],
  [
    "a long seed",
    forged(election(2, ["1 A", "1 B"], free(1)), ({ contest, result, level }) => {
      contest.seed = result.seed = "x".repeat(1e6);
      level.winners = [1];
    }),
  ],
])("%s is paid for from the allowance", async (_, make, small = SMALL) => {
  const contest = await make();
  const needed = await workOf(contest);
  expect(needed).toBeLessThan(DEFAULT_WORK / 1000);
  const allowance = new Allowance(small);
  await expect(checkContest({ ...contest, allowance })).rejects.toThrow(CheckUnfinished);
  await checkContest({ ...contest, mostWork: needed });
});

test("each refused draw is paid for, and earns nothing", async () => {
  const contest = await forged(election(30, ["9 ABC"], council(12)), ({ contest, level }) => {
    relabel(contest, { ties: "draw" });
    level.settledBy = "public-draw";
  })();
  const mostWork = await workOf(contest);
  contest.stages[0].refused = Array(100).fill({ level: 0, body: lettered(12).map(({ id }) => id + 1) });
  expect(await verdict(contest)).toBe("accepted");
  await expect(checkContest({ ...contest, mostWork })).rejects.toThrow(CheckUnfinished);
});

test("ballots that split into millions are refused before any is made", async () => {
  const contest = await forged(election(11, ["1 A"], free(1)), ({ contest, proof }) => {
    relabel(contest, { unranked: "split" });
    proof.voterUnit = 3_628_800;
  })();
  const allowance = new Allowance();
  expect(await verdict({ ...contest, allowance })).toMatch("at most 2,000,000");
  expect(allowance.spent).toBeLessThan(SMALL);
});

test("contests that share an allowance use it up between them", async () => {
  const contest = await certified(unevenAssembly(18));
  const allowance = new Allowance(2.5 * (await workOf(contest)));
  await checkContest({ ...contest, allowance });
  await checkContest({ ...contest, allowance });
  const failure = await checkContest({ ...contest, allowance }).catch((error) => error);
  expect(failure).toBeInstanceOf(CheckUnfinished);
  expect(failure).toBeInstanceOf(ProofFailure);
  expect(failure.message).toMatch(/^The count: Council: The check was not finished/);
});

test("many ballots earn the work that they need", () =>
  certified({ ...scattered(8, 2000, 6), rules: council(3) }).then((contest) =>
    checkContest({ ...contest, mostWork: 0 }),
  ));
