import { expect, test } from "vitest";
import { count, fillVacancies } from "@/lib/count";
import { council, letters, poll } from "./elections";

const [A, B, C, D, E] = [1, 2, 3, 4, 5];
const ballots = poll(6, "6 ABCDEF", "4 ACBEDF");
const levels = [
  { name: "Mayor", seats: 1 },
  { name: "Council", seats: 2 },
];
const body = (result) => result.levels.map((level) => letters(level.winners));
const vacate = async (request, rules = {}) =>
  fillVacancies(ballots, await count(ballots, { levels, ...rules }), request);

test("a councillor moves up, and the freed seat is filled in turn", async () => {
  const result = await vacate({ vacate: [A] });
  expect(body(result)).toEqual(["B", "CD"]);
  expect(result.vacancies[0].seated).toEqual([
    { candidate: B, level: 0, from: 1 },
    { candidate: D, level: 1 },
  ]);
});

test("without promotion the successor comes from outside", async () => {
  expect(body(await vacate({ vacate: [A] }, { promote: false }))).toEqual(["D", "BC"]);
});

test("a councillor who declines the higher office keeps their seat, and stays out of that office", async () => {
  const result = await vacate({ vacate: [A], decline: [B] });
  expect(body(result)).toEqual(["C", "BD"]);
  expect(result.vacancies[0].declined).toEqual([{ candidate: B, level: 0 }]);
  expect(body(await fillVacancies(ballots, result, { vacate: [C] }))).toEqual(["D", "BE"]);
});

test("a decline applies to the seat that is offered, even below the one vacated", async () => {
  const result = await vacate({ vacate: [A], decline: [D] });
  expect(body(result)).toEqual(["B", "CE"]);
  expect(result.vacancies[0].declined).toEqual([{ candidate: D, level: 1 }]);
});

test("with no successor the seat stays unfilled", async () => {
  const pair = poll(2, "3 AB", "2 BA");
  const result = await fillVacancies(pair, await count(pair, council(2, { k: 2 })), { vacate: [A] });
  expect(result.levels[0]).toMatchObject({ winners: [B], unfilled: 1, misrepresentation: "0" });
});

test("a result survives JSON and feeds the next vacancy", async () => {
  const saved = JSON.parse(JSON.stringify(await vacate({ vacate: [A] })));
  const result = await fillVacancies(ballots, saved, { vacate: [C] });
  expect(body(result)).toEqual(["B", "DE"]);
  expect(result.vacancies.map((vacancy) => vacancy.vacated)).toEqual([[A], [C]]);
});

test.each([
  [{ vacate: [] }, "at least one member"],
  [{ vacate: [E] }, "E holds no seat"],
  [{ vacate: [9] }, "no candidate 9"],
  [{ vacate: [B], decline: [C] }, "C already sits as Council"],
  [{ vacate: [B], decline: [B] }, "B has left"],
])("%j is refused", (request, cause) => expect(vacate(request)).rejects.toThrow(cause));

test("other ballots than the result's are refused", async () => {
  const result = await count(ballots, { levels });
  const altered = poll(6, "6 ABCDEF", "4 ACBEFD");
  await expect(fillVacancies(altered, result, { vacate: [A] })).rejects.toThrow("not the ballots");
});
