// A program may fill a `BallotBox` itself, with values up to 65,535, which `packBallots` would refuse.
import { expect, test } from "vitest";
import { count } from "@/lib/count";
import { council, lettered } from "./elections";

const poll = {
  candidates: lettered(2),
  ballots: {
    weights: Float64Array.of(3, 2),
    starts: Uint32Array.of(0, 1, 2),
    candidates: Uint8Array.of(1, 2),
    values: Uint16Array.of(65_535, 1),
  },
};

test.each([
  [{ ballot: "ranked" }, 5, [1]],
  [{ ballot: "approval" }, 5, [1]],
  [{ ballot: "cumulative", votes: 3 }, 2, [2]],
])("no highest score holds under %j", async (rules, counted, winners) => {
  const result = await count(poll, { ...council(1), ...rules });
  expect([result.ballots.counted, result.levels[0].winners]).toEqual([counted, winners]);
});

test("a rating's highest score holds", () =>
  expect(count(poll, { ...council(1), ballot: "rating", maxScore: 5 })).rejects.toThrow(
    "a score of 65535, but the highest is 5",
  ));
