import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fillVacancies } from "@/lib/count";
import { elections, forAll, pollOf, RULES, run, standing } from "./elections";
import { enumerateLevel } from "./reference";

function expectLevel(level, expected) {
  expect(level).toMatchObject({ proven: true, ...expected });
  expect(level.tied).toContainEqual(level.winners);
}

const agreesWithEnumeration = (engine) => async (election) => {
  const result = await run(election, { engine });
  let eligible = standing(election);
  expect(result.levels).toHaveLength(election.rules.levels.length);
  result.levels.forEach((level, index) => {
    expectLevel(level, enumerateLevel(election, election.rules.levels[index], eligible));
    eligible = eligible.filter((id) => !level.winners.includes(id));
  });
};

const vacanciesAgree =
  (engine) =>
  async ([election, departures]) => {
    let before = await run(election, { engine });
    const gone = [];
    for (const picks of departures) {
      const members = before.levels.flatMap((level) => level.winners);
      if (members.length === 0) return;
      const vacate = picks.map((pick) => members[pick % members.length]);
      gone.push(...vacate);
      const after = await fillVacancies(pollOf(election), before, { vacate }, { engine });
      after.levels.forEach((level, index) => {
        const above = after.levels.slice(0, index).flatMap((higher) => higher.winners);
        const below = election.rules.promote
          ? []
          : before.levels.slice(index + 1).flatMap((lower) => lower.winners);
        const eligible = standing(election).filter((id) => ![...gone, ...above, ...below].includes(id));
        const sitting = before.levels[index].winners.filter((id) => eligible.includes(id));
        expectLevel(level, enumerateLevel(election, election.rules.levels[index], eligible, sitting));
        // Nobody who stays ends up lower than they were.
        const staying = before.levels[index].winners.filter((id) => !gone.includes(id));
        expect([...above, ...level.winners]).toEqual(expect.arrayContaining(staying));
      });
      before = after;
    }
  };

const departures = fc.array(fc.array(fc.nat(20), { minLength: 1, maxLength: 2 }), {
  minLength: 1,
  maxLength: 3,
});

describe.each(RULES)("%s", (rule) => {
  const small = elections({ rules: [rule] });

  test("the search finds the totals and ties that enumeration does", () =>
    forAll(small, 400, agreesWithEnumeration("search")));

  test("so it does with enough candidates to branch", () =>
    forAll(
      elections({ rules: [rule], mostCandidates: 11, mostSeats: 6, mostBallots: 24, mostLevels: 1 }),
      40,
      agreesWithEnumeration("search"),
    ));

  test("HiGHS finds the totals and ties that enumeration does", () =>
    forAll(small, 60, agreesWithEnumeration("highs")));

  test("vacancies, at once or in sequence, match enumeration and unseat nobody", async () => {
    await forAll(fc.tuple(small, departures), 120, vacanciesAgree("search"));
    await forAll(fc.tuple(small, departures), 12, vacanciesAgree("highs"));
  });
});

test("each level can have its own rule", () => forAll(elections(), 150, agreesWithEnumeration("search")));
