import { describe, expect, test } from "vitest";
import { count, fillVacancies } from "@/lib/count";
import { council, letters, poll } from "./elections";

const outcome = ({ misrepresentation, tied }) => [misrepresentation, ...tied.map(letters)];

describe.each(["search", "highs"])("the examples of Brams and Potthoff, by %s", (engine) => {
  const levels = async (ballots, rules) => (await count(ballots, rules, { engine })).levels.map(outcome);
  const approval = { ballot: "approval" };
  const town = poll(6, ...[..."BCDEF"].flatMap((local) => [`3 A${local}`, `1 ${local}`]));

  test("one ballot elects a mayor and a council", async () => {
    const offices = [
      { name: "Mayor", seats: 1 },
      { name: "Council", seats: 5 },
    ];
    expect(await levels(town, { ...approval, levels: offices })).toEqual([
      ["5", "A"],
      ["0", "BCDEF"],
    ]);
  });

  test("with no mayor, the most popular candidate loses", async () => {
    expect(await levels(town, { ...approval, ...council(5) })).toEqual([["0", "BCDEF"]]);
  });

  test("under approval a minority of 17% wins one seat of three, unless the majority splits itself", async () => {
    const rules = { ...approval, ...council(3) };
    expect(await levels(poll(4, "15 A", "72 BCD"), rules)).toEqual([["14", "ABC", "ABD", "ACD"]]);
    expect(await levels(poll(4, "15 A", "24 B", "24 C", "24 D"), rules)).toEqual([["15", "BCD"]]);
  });

  test("k = 3/2 moves that threshold to a quarter", async () => {
    const rules = { ...approval, ...council(3, { rule: "fractional", k: "3/2" }) };
    expect(await levels(poll(4, "24 A", "76 BCD"), rules)).toEqual([["36", "BCD"]]);
    expect(await levels(poll(4, "26 A", "74 BCD"), rules)).toEqual([["37", "ABC", "ABD", "ACD"]]);
  });

  test("the compromise candidate can be the only loser", async () => {
    expect(await levels(poll(4, "27 BDAC", "27 CDAB", "3 ABCD", "3 ACBD"), council(3))).toEqual([
      ["26", "BCD"],
    ]);
  });

  test("splitting incomplete rankings changes the winners", async () => {
    const ballots = poll(3, "18 CBA", "20 BCA", "22 A");
    expect(await levels(ballots, council(2))).toEqual([["26", "AB"]]);
    expect(await levels(ballots, { ...council(2), unranked: "split" })).toEqual([["23", "BC"]]);
  });

  test("k = m is the bloc vote, where 51% takes every seat", async () => {
    const rules = { ...approval, ...council(3, { k: 3 }), maxMarks: 3 };
    expect(await levels(poll(6, "51 ABC", "49 DEF"), rules)).toEqual([["147", "ABC"]]);
  });

  test("a vacancy keeps a member whom a fresh count would unseat", async () => {
    const ballots = poll(4, "1 DABC", "1 ABDC", "1 CBDA", "1 CDBA");
    const first = await count(ballots, council(2), { engine });
    expect(first.levels.map(outcome)).toEqual([["1", "AC"]]);
    const after = await fillVacancies(ballots, first, { vacate: [3] }, { engine });
    expect(after.levels.map(outcome)).toEqual([["2", "AB", "AD"]]);
    expect(await levels(ballots, { ...council(2), withdrawn: [3] })).toEqual([["1", "BD"]]);
  });
});
