import { expect, test } from "vitest";
import { checkContest } from "@/lib/proof";
import { verifyRecord, writeRecord } from "@/lib/record";
import { council, scattered } from "../count/elections";
import { verdict } from "./certified";
import { forged, noTolls } from "./forge";

const given = { ...scattered(16, 30, 8), rules: council(6, { rule: "chamberlin-courant" }) };
// With premiums it is the plain walk. The quick one rules out too much of so small a contest at once.
const walked = forged(
  given,
  ({ contest, proof }) => (proof.refutation = { bounds: [], walk: noTolls(contest), premiums: [] }),
);

async function sharesDone(contest) {
  const seen = [];
  await checkContest({ ...contest, onProgress: (done, total) => seen.push(done / total) });
  expect(seen).toEqual([...new Set(seen)].sort((a, b) => a - b));
  expect(seen.at(-1)).toBe(1);
  return seen;
}

test("progress rises through a walk", async () => {
  const seen = await sharesDone(await walked());
  expect(new Set(seen.map((share) => Math.floor(10 * share))).size).toBe(11);
});

test("progress rises through a quick walk", async () => {
  const larger = { ...scattered(22, 300, 9), rules: council(9, { rule: "chamberlin-courant" }) };
  const contest = await forged(
    larger,
    ({ contest, proof }) => (proof.refutation = { bounds: [], walk: noTolls(contest) }),
  )();
  const seen = await sharesDone(contest);
  expect(new Set(seen.map((share) => Math.floor(10 * share))).size).toBeGreaterThanOrEqual(9);
});

test("each stage has its own part of the progress", async () => {
  const [leaver] = (await walked()).stages[0].result.levels[0].winners;
  const contest = await forged(given, () => {}, { vacate: [leaver] })();
  for (const { certificate } of contest.stages)
    certificate.levels[0].refutation = { bounds: [], walk: noTolls(contest) };
  const seen = await sharesDone(contest);
  expect(seen.filter((share) => share < 0.5).length).toBeGreaterThan(10);
  expect(seen.filter((share) => share > 0.5 && share < 1).length).toBeGreaterThan(0);
});

test("progress rises with each bound", async () => {
  const contest = await walked();
  const groups = new Set(contest.ballots.map(({ candidates }) => `${candidates}`)).size;
  const idle = { grid: 1, prices: Array(groups).fill(0), tolls: noTolls(contest) };
  contest.stages[0].certificate.levels[0].refutation = { bounds: Array(3).fill(idle) };
  const seen = [];
  const onProgress = (done, total) => seen.push(done / total);
  expect(await verdict({ ...contest, onProgress })).toMatch("does not cover");
  expect(seen).toEqual([0.25, 0.5, 0.75]);
});

test("a record's verifier passes the progress on", async () => {
  const { candidates, rules, ballots, stages } = await walked();
  const contests = [{ id: "1", title: "Town", rules, candidates }];
  const files = await writeRecord(
    {
      kind: "file",
      rules: { id: "file", title: "Town", contests },
      seed: null,
      contests: [{ ballots, stages }],
    },
    new Uint8Array(32),
  );
  const seen = [];
  await verifyRecord(files, {}, undefined, { onProgress: (now) => seen.push(now) });
  const shares = seen
    .filter(({ step, total }) => step === "proof" && total)
    .map(({ done, total }) => done / total);
  expect(shares[0]).toBeLessThan(1);
  expect(shares.at(-1)).toBe(1);
});
