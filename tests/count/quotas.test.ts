import { expect, test } from "vitest";
import { Lot } from "@/lib/count/lot";
import { certified, verdict } from "../proof/certified";
import { council, elections, forAll, lettered, run, scattered, standing, written } from "./elections";
import { bestAmong, enumerateLevel, referenceProgram, subsets } from "./reference";
import { withQuotas } from "./with-quotas";

const inside = (quota, body) => body.filter((id) => quota.candidates.includes(id)).length;
const missOf = (quota, body) => {
  const held = inside(quota, body) + (quota.continuing ?? 0);
  return Math.max(0, (quota.atLeast ?? 0) - held, held - (quota.atMost ?? Infinity));
};

/** Straight from the definitions of the two shortfall rules. */
function allowedByEnumeration({ seats, quotas = [], shortfall = "relax" }, eligible, sitting = []) {
  const sized = (size) => subsets(eligible, size).filter((body) => sitting.every((id) => body.includes(id)));
  if (shortfall === "relax") {
    return quotas.reduce(
      (bodies, quota) => {
        const least = Math.min(...bodies.map((body) => missOf(quota, body)));
        return bodies.filter((body) => missOf(quota, body) === least);
      },
      sized(Math.min(seats, eligible.length)),
    );
  }
  const fits = (body) => (quota) => {
    const { atLeast = 0, atMost = Infinity, continuing = 0 } = quota;
    const outside = body.length - inside(quota, body);
    return (
      inside(quota, body) <= Math.max(0, atMost - continuing) &&
      outside <= Math.max(0, seats - atLeast + continuing)
    );
  };
  for (let size = seats; ; size--) {
    const bodies = sized(size).filter((body) => quotas.every(fits(body)));
    if (bodies.length > 0) return bodies;
  }
}

function bestOf(election, level, eligible, bodies) {
  if (bodies[0].length === 0) return { misrepresentation: "0", tied: [[]] };
  const { groups, range, unit } = referenceProgram(election, { ...level, seats: bodies[0].length }, eligible);
  if (groups.length === 0) return { misrepresentation: "0", tied: [[]] };
  return bestAmong(bodies, { groups, range, unit });
}

function expectEnumerated(election, result, previous = undefined) {
  const gone = result.vacancies.flatMap(({ vacated }) => vacated);
  const [struck, struckOtherwise] = [[...gone], [...gone]];
  result.levels.forEach((level, index) => {
    const rules = election.rules.levels[index];
    const lower = election.rules.promote ? [] : (previous?.levels.slice(index + 1) ?? []);
    const field = (out) => [
      standing(election).filter(
        (id) => !out.includes(id) && !lower.some(({ winners }) => winners.includes(id)),
      ),
      previous?.levels[index].winners.filter((id) => !out.includes(id)) ?? [],
    ];
    const [eligible, sitting] = field(struck);
    expect(level).toMatchObject(
      bestOf(election, rules, eligible, allowedByEnumeration(rules, eligible, sitting)),
    );
    expect(level.unfilled).toBe(rules.seats - level.winners.length);
    expect((level.quotas ?? []).map(({ short, over }) => short + over)).toEqual(
      rules.quotas.map((quota) => missOf(quota, level.winners)),
    );
    const otherwise = level.withoutQuotas ?? level;
    const [others, kept] = field(struckOtherwise);
    expect(otherwise).toMatchObject(enumerateLevel(election, rules, others, kept));
    struck.push(...level.winners);
    struckOtherwise.push(...otherwise.winners);
  });
}

const firstLeaves = ({ levels }) => levels[0].winners.length > 0 && { vacate: [levels[0].winners[0]] };

test("counts and vacancies under quotas agree with enumeration, and their certificates check", () =>
  forAll(withQuotas(elections({ mostBallots: 8, mostLevels: 2 })), 120, async (election) => {
    const contest = await certified(election, firstLeaves);
    contest.stages.forEach(({ result }, at) =>
      expectEnumerated(election, result, contest.stages[at - 1]?.result),
    );
    expect(await verdict(contest)).toBe("accepted");
  }));

test("HiGHS agrees with enumeration under quotas", () =>
  forAll(
    withQuotas(elections({ mostCandidates: 6, mostBallots: 6, mostLevels: 1 })),
    30,
    async (election) => {
      expectEnumerated(election, await run(election, { engine: "highs" }));
    },
  ));

const REGIONS = [
  ...[0, 1, 2].map((region) => ({
    name: `Region ${region}`,
    candidates: [1, 2, 3].map((place) => 3 * region + place),
    atLeast: 1,
  })),
  { name: "Staff", candidates: [1, 4, 7, 10, 11, 12, 13, 14], atMost: 1 },
];

test.each([undefined, 3, 40, 400])(
  "a search that branches is proved, with a step limit of %s",
  async (stepLimit) => {
    const rules = { ...council(5, { quotas: REGIONS }), stepLimit };
    const contest = await certified({ ...scattered(16, 120, 6), rules }, firstLeaves);
    for (const { result } of contest.stages)
      expect(REGIONS.map((quota) => missOf(quota, result.levels[0].winners))).toEqual([0, 0, 0, 0]);
    expect(await verdict(contest)).toBe("accepted");
  },
);

const crowd = (options = {}) => ({
  candidates: lettered(30),
  ballots: written("9 ABC"),
  rules: {
    ...council(12, { quotas: [{ name: "Few", candidates: [3, 4, 5, 6, 7, 8, 9], atMost: 1 }] }),
    ...options,
  },
});

test("past 10,000 ties the drawn order passes over those whom a quota shuts out", async () => {
  const contest = await certified(crowd());
  const { seed, levels } = contest.stages[0].result;
  const order = await new Lot(seed, 0, 0).order(lettered(30).map(({ id }) => id));
  const winners = [1, 2, 3, ...order.filter((id) => id > 9).slice(0, 9)].sort((a, b) => a - b);
  expect(levels[0]).toMatchObject({ winners, settledBy: "candidate-order", withoutQuotas: { winners } });
  expect(await verdict(contest)).toBe("accepted");
  expect((await run(crowd(), { engine: "highs" })).levels[0].winners).toEqual(winners);
});

test.each(["search", "highs"])(
  "%s refuses a drawn body that breaks a quota, however good",
  async (engine) => {
    const drawn = (last) =>
      run(crowd({ ties: "draw" }), { engine, draws: [[1, 2, 3, 10, 11, 12, 13, 14, 15, 16, 17, last]] });
    await expect(drawn(4)).rejects.toThrow("not one of those that tied");
    expect((await drawn(18)).status).toBe("complete");
  },
);

test("twenty-four regions that share twenty seats are missed from the last", async () => {
  const quotas = Array.from({ length: 24 }, (_, at) => ({
    name: `Region ${at}`,
    candidates: [2 * at + 1, 2 * at + 2],
    atLeast: 1,
  }));
  const contest = await certified({
    candidates: lettered(48),
    ballots: written("1 AB"),
    rules: council(20, { quotas }),
  });
  expect(contest.stages[0].result.levels[0].quotas.map(({ short }) => short)).toEqual(
    quotas.map((_, at) => +(at >= 20)),
  );
  expect(await verdict(contest)).toBe("accepted");
});

test.each(["relax", "unfilled"])(
  "three ways to divide sixty candidates are settled under %s",
  async (shortfall) => {
    const divide = (name, parts, step, bounds) =>
      Array.from({ length: parts }, (_, part) => ({
        name: `${name} ${part}`,
        candidates: lettered(60).flatMap(({ id }) => (((id * step) % 61) % parts === part ? [id] : [])),
        ...bounds,
      }));
    const quotas = [
      ...divide("Gender", 2, 7, { atLeast: 7 }),
      ...divide("Trade", 6, 23, { atMost: 3 }),
      ...divide("Region", 9, 1, { atLeast: 2 }),
    ];
    const contest = await certified({
      ...scattered(60, 40, 8),
      rules: { ...council(15, { quotas, shortfall }), stepLimit: 50 },
    });
    const missed = contest.stages[0].result.levels[0].quotas.filter(({ short }) => short > 0);
    expect(missed.length).toBeGreaterThan(0);
    expect(await verdict(contest)).toBe("accepted");
  },
);

test("quotas that only half members could meet are shown to be out of reach", async () => {
  const pairs = [
    [1, 2],
    [2, 3],
    [1, 3],
    [4, 5],
    [5, 6],
    [4, 6],
  ];
  const quotas = pairs.map((candidates) => ({ name: `${candidates}`, candidates, atMost: 1 }));
  const contest = await certified({
    ...scattered(6, 9, 3),
    rules: council(3, { quotas, shortfall: "unfilled" }),
  });
  const [{ result, certificate }] = contest.stages;
  expect(result.levels[0].unfilled).toBe(1);
  expect(await verdict(contest)).toBe("accepted");
  const [proof] = certificate.levels[0].shortfall;
  for (const branch of ["fewer", "more"]) {
    certificate.levels[0].shortfall = [{ ...proof, [branch]: { premiums: pairs.map(() => 0) } }];
    expect(await verdict(contest)).toContain("no further member");
  }
});
