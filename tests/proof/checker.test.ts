import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { resolveRules } from "@/lib/count";
import { assignVoters } from "@/lib/count/certificate/assignment";
import { tollsById } from "@/lib/count/certificate/evidence";
import { formElectorate } from "@/lib/count/electorate";
import { readPreferences } from "@/lib/count/preferences";
import { buildProgram, formatTotal } from "@/lib/count/program";
import { tabulateBody } from "@/lib/count/assignment/body-table";
import { solveTransport } from "@/lib/count/assignment/transport";
import { council, elections, forAll, lettered, pollOf, written } from "../count/elections";
import { subsets } from "../count/reference";
import { certified, verdict } from "./certified";

const weighted = (election) => ({
  ...election,
  rules: { ...election.rules, levels: election.rules.levels.map((level) => ({ ...level, weighted: true })) },
});
const leaves = (pick, declines) => (result) => {
  const members = result.levels.flatMap(({ winners }) => winners);
  const gone = [...members, ...result.rules.withdrawn, ...result.vacancies.flatMap(({ vacated }) => vacated)];
  const outsiders = result.candidates.map(({ id }) => id).filter((id) => !gone.includes(id));
  return (
    members.length > 0 && { vacate: [members[pick % members.length]], decline: outsiders.slice(0, declines) }
  );
};
const accepts = async (contest) => expect(await verdict(await contest)).toBe("accepted");
const larger = elections({ mostCandidates: 15, mostSeats: 8, mostBallots: 90, mostLevels: 1 });

describe("the checker accepts every honest count", () => {
  test("under every rule, with weights, vacancies and declines", () =>
    forAll(
      fc.tuple(elections(), fc.nat(9), fc.nat(9), fc.nat(1)),
      500,
      ([election, first, second, declines]) =>
        accepts(certified(weighted(election), leaves(first, declines), leaves(second, 0))),
    ));

  test("under Tullock's rule", () =>
    forAll(fc.tuple(elections(), fc.nat(9)), 100, ([election, pick]) =>
      accepts(
        certified(
          { ...election, rules: { ...election.rules, ...council(1, { rule: "tullock" }) } },
          leaves(pick, 1),
        ),
      ),
    ));

  test("that needs the tree or the walk", async () => {
    const kinds = new Set();
    await forAll(larger, 300, async (election) => {
      const contest = await certified(weighted(election));
      for (const kind of Object.keys(contest.stages[0].certificate.levels[0]?.refutation ?? {}))
        kinds.add(kind);
      await accepts(contest);
    });
    expect(kinds).toEqual(new Set(["bounds", "split", "walk"]));
  });

  test("that stops at its limit on steps", async () => {
    let unproven = 0;
    await forAll(fc.tuple(larger, fc.integer({ min: 1, max: 150 })), 200, async ([election, stepLimit]) => {
      const contest = await certified({ ...election, rules: { ...election.rules, stepLimit } }, leaves(0, 0));
      if (!contest.stages[0].result.levels[0].proven) unproven++;
      await accepts(contest);
    });
    expect(unproven).toBeGreaterThan(10);
  });

  test.each([
    ["twins", written("9 ABC", "8 DA", "1 E", "1 F")],
    ["no twins", written(..."ABCDEFGHIJKLMNOP".split("").map((letter) => `3 ${letter}`), "1 Q", "1 R")],
  ])("with more than 10,000 ties: %s", async (_, ballots) => {
    const contest = await certified({
      candidates: lettered(ballots.length > 9 ? 18 : 30),
      ballots,
      rules: council(ballots.length > 9 ? 8 : 12),
    });
    const [level] = contest.stages[0].result.levels;
    expect(level.settledBy).toBe("candidate-order");
    await accepts(contest);
    const outsider = contest.candidates.findLast(
      ({ id }) => !level.winners.includes(id) && (ballots.length < 9 || id <= 16),
    ).id;
    level.winners = level.tied[0] = [...level.winners.slice(0, -1), outsider].sort((a, b) => a - b);
    expect(await verdict(contest)).not.toBe("accepted");
  });
});

test("the checker rejects every worse body, even with its own true total, assignment and tolls", () =>
  forAll(elections({ mostLevels: 1 }), 120, async (election) => {
    const contest = await certified(election);
    const rules = resolveRules(election.rules);
    const electorate = formElectorate(pollOf(election), rules);
    const [{ result, certificate }] = contest.stages;
    if (!certificate.levels[0]) return;
    const program = buildProgram(
      readPreferences(electorate, rules, electorate.standing),
      rules.levels[0],
      [],
    );
    const [honest, honestProof] = [result.levels[0], certificate.levels[0]];
    for (const body of subsets([...program.ids.keys()], program.seats)) {
      const misrepresentation = formatTotal(
        program,
        solveTransport(program, tabulateBody(program, body)).total,
      );
      if (misrepresentation === honest.misrepresentation) continue;
      const { assignment, tolls } = assignVoters(program, body);
      result.levels[0] = {
        ...honest,
        misrepresentation,
        winners: assignment.body,
        tied: [assignment.body],
        settledBy: "count",
      };
      certificate.levels[0] = {
        ...honestProof,
        witnesses: [assignment],
        rivals: [...honestProof.rivals, tollsById(program, body, tolls)],
      };
      expect(await verdict(contest)).toMatch(/does not (rule out|cover)|no whole toll/);
    }
  }));

describe("the checker names what was forged", () => {
  const levels = [
    { name: "Mayor", seats: 1 },
    { name: "Council", seats: 2, rule: "fractional", q: "1/2", weighted: true },
  ];
  const election = {
    candidates: lettered(6),
    ballots: written("7 ABC", "3 ADE", "3 AED", "1 F"),
    rules: { levels },
  };

  test.each([
    [
      "a hidden tie",
      (level) => Object.assign(level, { tied: [level.winners], settledBy: "count" }),
      "2 bodies tie, but the result lists 1",
    ],
    [
      "a wrong draw",
      (level) => (level.winners = level.tied.find((body) => `${body}` !== `${level.winners}`)),
      "The lot drew",
    ],
    ["a lower total", (level) => (level.misrepresentation = "1"), "does not give the total claimed"],
    ["a weight", (level) => (level.weights[2] = "1"), "voting weights"],
    ["an excuse", (level) => Object.assign(level, { proven: false, bound: "0" }), "rules set no limit"],
    ["the mayor on the council", (level) => (level.winners = [1, 2]), "not a body of 2 eligible"],
  ])("%s", async (_, forge, cause) => {
    const contest = await certified(election);
    forge(contest.stages[0].result.levels[1]);
    expect(await verdict(contest)).toMatch(new RegExp(`^The count: Council: .*${cause}`));
  });

  test("a tie hidden from the certificate too", async () => {
    const contest = await certified(election);
    const [{ result, certificate }] = contest.stages;
    const [, level] = result.levels;
    Object.assign(level, { tied: [level.winners], settledBy: "count" });
    certificate.levels[1].witnesses = certificate.levels[1].witnesses.filter(
      ({ body }) => `${body}` === `${level.winners}`,
    );
    expect(await verdict(contest)).toMatch(/does not rule out the body/);
  });
});
