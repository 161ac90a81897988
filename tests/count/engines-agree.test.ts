// Each search is reached as a user reaches it, and must give all that the search for rules with a step limit gives.
import { afterEach, describe, expect, test, vi } from "vitest";
import { count, fillVacancies, fractionToNumber } from "@/lib/count";
import { checkContest } from "@/lib/proof";
import { inFormat2 } from "@/lib/record/compact-certificate";
import { stage } from "../proof/certified";
import { lettered, pollOf } from "./elections";
import { spatialBallots } from "./step-limit-cases";

const chosen = vi.hoisted(() => new Set());
vi.mock("@/lib/count/cover/search", async (original) => {
  const real = await original();
  return { ...real, isCovering: (program) => real.isCovering(program) && !!chosen.add("cover") };
});
vi.mock("@/lib/count/sweep/engine", async (original) => {
  const real = await original();
  return { ...real, sweepEngine: (...given) => chosen.add("sweep") && real.sweepEngine(...given) };
});
vi.mock("@/lib/count/relaxed/engine", async (original) => {
  const real = await original();
  return { ...real, relaxedEngine: (...given) => chosen.add("relaxed") && real.relaxedEngine(...given) };
});
afterEach(() => chosen.clear());

const KINDS = [
  ["cover", { size: 16, seats: 6, marks: 4, spread: 0.3, approval: true }],
  ["sweep", { size: 16, seats: 6, marks: 12, spread: 100 }],
  ["relaxed", { size: 27, seats: 21, marks: 8, spread: 0.1 }],
];

const everyOther = (size) => lettered(size).flatMap(({ id }) => (id % 2 ? [id] : []));
const same = (ballot) => ballot;

/** Each changes the level, the rules or every ballot. */
const TWISTS = ({ size, seats }) => [
  ["weights in the billions", { ballot: (one, at) => ({ ...one, weight: 999_999_937 * one.weight + at }) }],
  ["shares with four decimals", { ballot: (one) => ({ ...one, weight: 2500 * one.weight }) }],
  ["uneven constituencies", { level: { rule: "fractional", q: "9/10" } }],
  [
    "blanks that count",
    { rules: { countBlanks: true }, ballot: (one, at) => (at % 9 ? one : { ...one, candidates: [] }) },
  ],
  [
    "a quota",
    { level: { quotas: [{ name: "Odd", candidates: everyOther(size), atMost: Math.ceil(seats / 2.4) }] } },
  ],
  [
    "twins, and equal ranks",
    {
      ballot: ({ weight, candidates }) => {
        const others = candidates.filter((id) => id !== 1);
        const ranks = others.map((_, at) => at + 1);
        if (!others.includes(2)) return { weight, candidates: others, values: ranks };
        return { weight, candidates: [...others, 1], values: [...ranks, others.indexOf(2) + 1] };
      },
    },
  ],
];

describe.each(KINDS)("the %s search", (name, kind) => {
  test.each(TWISTS(kind))("with %s", async (_, { ballot = same, level, rules: options }) => {
    const candidates = lettered(kind.size);
    const ballots = spatialBallots(kind.size, 90, kind.marks, kind.spread, 11)
      .map(ballot)
      .map((one) => (kind.approval ? { ...one, values: undefined } : one));
    const poll = pollOf({ candidates, ballots });
    const rules = {
      ballot: kind.approval ? "approval" : "ranked",
      levels: [
        { name: "Council", seats: kind.seats, weighted: false, ...level },
        { name: "Reserve", seats: 2 },
      ],
      ...options,
    };
    const stagesOf = async (limit) => {
      const first = await stage((given) => count(poll, { ...rules, ...limit }, { ...given, seed: "s" }));
      const vacate = first.result.levels[0].winners.slice(0, 3);
      return [first, await stage((given) => fillVacancies(poll, first.result, { vacate }, given))];
    };
    const stages = await stagesOf({});
    expect(chosen).toContain(name);
    const told = (some) => some.map(({ result }) => ({ ...result, rules: undefined }));
    expect(told(stages)).toEqual(told(await stagesOf({ stepLimit: 1e12 })));

    const contest = { candidates, ballots, rules: stages[0].result.rules, seed: "s" };
    await checkContest({ ...contest, stages });
    const packed = stages.map(({ result, certificate }) => ({ result, certificate: inFormat2(certificate) }));
    await checkContest({ ...contest, stages: packed });

    const least = fractionToNumber(stages[0].result.levels[0].misrepresentation);
    for (let polls of [0, 3, 12]) {
      const [stopped] = (await count(poll, rules, { isCancelled: () => polls-- <= 0 })).levels;
      expect(stopped.winners).toHaveLength(kind.seats);
      expect(fractionToNumber(stopped.misrepresentation)).toBeGreaterThanOrEqual(least);
      expect(fractionToNumber(stopped.bound ?? stopped.misrepresentation)).toBeLessThanOrEqual(least);
    }
  });
});
