import fc from "fast-check";
import { resolveRules } from "@/lib/count";
import { formElectorate } from "@/lib/count/electorate";
import { readPreferences } from "@/lib/count/preferences";
import { buildProgram } from "@/lib/count/program";
import { allowedBodies } from "@/lib/count/quotas/shortfall";
import { lettered, pollOf } from "./elections";

export function programOf(election, sitting = []) {
  const rules = resolveRules(election.rules);
  const electorate = formElectorate(pollOf(election), rules);
  const [level] = rules.levels;
  const allowed = allowedBodies(level, electorate.standing, sitting);
  return buildProgram(readPreferences(electorate, rules, electorate.standing), level, sitting, allowed);
}

const idsUpTo = (size) => lettered(size).map(({ id }) => id);

/** One winner a voter, with heavy ballots, quotas, and up to three twins whom nobody marks. */
export const sweepable = (size, seats, mostBallots = 60) =>
  fc
    .record({
      twins: fc.constantFrom(0, 0, 2, 3),
      ballot: fc.constantFrom("ranked", "ranked", "approval"),
      level: fc.constantFrom(
        { rule: "monroe" },
        { rule: "monroe" },
        { rule: "chamberlin-courant" },
        { rule: "fractional", q: "1/2" },
      ),
      quotas: fc.oneof(
        fc.constant([]),
        fc.array(
          fc.record({
            candidates: fc.subarray(idsUpTo(size), { minLength: 3, maxLength: 7 }),
            atLeast: fc.constantFrom(1, 2),
            atMost: fc.constantFrom(2, 3),
          }),
          { maxLength: 2 },
        ),
      ),
      ballots: fc.array(
        fc.noBias(
          fc.record({
            weight: fc.oneof({ arbitrary: fc.constant(1), weight: 20 }, fc.integer({ min: 2, max: 300 })),
            candidates: fc.shuffledSubarray(idsUpTo(size), { minLength: 4 }),
          }),
        ),
        { minLength: 8, maxLength: mostBallots, size: "max" },
      ),
    })
    .map(({ twins, ballot, level, quotas, ballots }) => ({
      candidates: lettered(size),
      ballots: ballots.map((one) => ({ ...one, candidates: one.candidates.filter((id) => id > twins) })),
      rules: {
        ballot,
        levels: [
          {
            name: "Council",
            seats,
            weighted: false,
            ...level,
            ...(quotas.length > 0 && { quotas: quotas.map((quota, at) => ({ name: `Q${at}`, ...quota })) }),
          },
        ],
      },
    }));

export const anyTolls = (size) =>
  fc.array(fc.oneof(fc.constant(0), fc.integer({ min: -3, max: 6 })), { minLength: size, maxLength: size });
