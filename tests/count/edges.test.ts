import { describe, expect, test } from "vitest";
import { ballotProblem, count, packBallots, resolveRules } from "@/lib/count";
import { council, lettered, poll } from "./elections";

test("with fewer candidates than seats, all are elected", async () => {
  const [level] = (await count(poll(2, "3 AB"), council(4, { k: 3 }))).levels;
  expect(level).toMatchObject({ winners: [1, 2], unfilled: 2, misrepresentation: "3" });
  expect(level.warnings).toEqual([expect.stringContaining("2 seats stay unfilled")]);
});

test("with no counted ballot, nobody is elected", async () => {
  const result = await count(poll(3, "4"), council(2));
  expect(result.ballots).toMatchObject({ counted: 0, blank: 4 });
  expect(result.levels[0]).toMatchObject({ winners: [], unfilled: 2 });
});

test("a winner whom no ballot marks gets a warning", async () => {
  const [level] = (await count(poll(2, "3 A"), council(2))).levels;
  expect(level.warnings).toEqual([expect.stringContaining("No ballot marks B")]);
});

test("a withdrawal leaves a ballot blank if it marked nobody else", async () => {
  const result = await count(poll(3, "5 A", "2 AC", "1 B"), { ...council(1), withdrawn: [1] });
  expect(result.ballots).toMatchObject({ counted: 3, blank: 5 });
  expect(result.levels[0]).toMatchObject({ winners: [3], misrepresentation: "1" });
});

test("a ballot over the limit on marks is set aside with its reason", async () => {
  const result = await count(poll(3, "5 AB", "2 C"), { ...council(1), ballot: "approval", maxMarks: 1 });
  expect(result.ballots).toMatchObject({
    counted: 2,
    setAside: [{ count: 5, reason: expect.stringContaining("limit of 1") }],
  });
  expect(result.levels[0].winners).toEqual([3]);
});

test("the second opinion is recorded", async () => {
  const result = await count(poll(4, "15 A", "72 BCD"), council(3), { secondOpinion: true });
  expect(result.levels[0].secondOpinion).toBe("agreed");
});

describe("what cannot be counted is refused by name", () => {
  test.each([
    [council(0), "Council needs a whole number of seats"],
    [council(101), "at most 100 seats"],
    [{ levels: [] }, "at least one level"],
    [{ levels: [...council(1).levels, ...council(2).levels] }, "Two levels are named Council"],
    [council(3, { k: 4 }), "between 1 and its seats"],
    [council(3, { k: "3/2" }), "needs a whole k"],
    [council(3, { k: "1/0" }), "such as 1, 0.5 or 3/2"],
    [council(3, { q: "1/2" }), "Only the fractional rule takes a q"],
    [council(3, { rule: "fractional", q: 2 }), "between 0 and 1"],
    [{ levels: [{ name: "Mayor", seats: 1 }, ...council(2, { rule: "tullock" }).levels] }, "one level only"],
    [{ ...council(1), ballot: "cumulative" }, "number of votes"],
    [{ ...council(1), ballot: "approval", approveTop: 2 }, "ranked ballots only"],
    [{ ...council(1), withdrawn: [7] }, "no candidate 7"],
  ])("%j", (rules, cause) => expect(count(poll(3, "1 A"), rules)).rejects.toThrow(cause));

  test("a mark for someone who is not a candidate", () =>
    expect(count(poll(2, "1 C"), council(1))).rejects.toThrow("marks candidate 3"));

  test("a total too large to be exact", () =>
    expect(count(poll(3, `${2 ** 52} AB`, "1 C"), council(2))).rejects.toThrow(
      "too large for exact arithmetic",
    ));

  test("a split into too many ballots", () =>
    expect(count(poll(12, "1 A"), { ...council(2), unranked: "split" })).rejects.toThrow("limit of 2000000"));

  test("a candidate listed twice", () => {
    const twice = { weight: 1, candidates: [2, 1, 2] };
    expect(() => packBallots([twice])).toThrow("candidate 2 twice");
    expect(ballotProblem(twice, resolveRules(council(1)), lettered(3))).toBe("This ballot lists B twice.");
  });
});
