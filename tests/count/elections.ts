import fc from "fast-check";
import { count, packBallots } from "@/lib/count";

export const lettered = (size) =>
  Array.from({ length: size }, (_, at) => ({
    id: at + 1,
    name: at < 26 ? String.fromCharCode(65 + at) : `C${at + 1}`,
  }));

/** Ballots written as in "3 ABC": three voters who mark A, then B, then C. */
export const written = (...lines) =>
  lines.map((line) => {
    const [weight, marks = ""] = line.split(" ");
    return { weight: Number(weight), candidates: [...marks].map((letter) => letter.charCodeAt(0) - 64) };
  });

export const pollOf = ({ candidates, ballots }) => ({ candidates, ballots: packBallots(ballots) });
export const poll = (size, ...lines) => pollOf({ candidates: lettered(size), ballots: written(...lines) });
export const run = (election, options?) => count(pollOf(election), election.rules, options);
export const letters = (body) => body.map((id) => String.fromCharCode(64 + id)).join("");
export const council = (seats, level = {}) => ({ levels: [{ name: "Council", seats, ...level }] });

export const RULES = ["monroe", "fractional", "chamberlin-courant"];

const levelOf = (rules, mostSeats) =>
  fc
    .record({
      rule: fc.constantFrom(...rules),
      seats: fc.integer({ min: 1, max: mostSeats }),
      sixths: fc.oneof(fc.constant(0), fc.nat(24)),
      q: fc.constantFrom("1", "0", "1/2", "1/3", "9/10"),
    })
    .map(({ rule, seats, sixths, q }) => {
      if (rule === "tullock") return { rule, seats };
      const k = 6 + (sixths % (6 * seats - 5));
      return {
        rule,
        seats,
        k: rule === "monroe" ? Math.round(k / 6) : `${k}/6`,
        ...(rule === "fractional" && { q }),
      };
    });

function ballotOf(type, size, equalRanks) {
  const ids = lettered(size).map(({ id }) => id);
  const value = type === "ranked" ? fc.integer({ min: 1, max: size }) : fc.nat(type === "rating" ? 5 : 2);
  return fc
    .tuple(
      fc.oneof(fc.constant(1), fc.integer({ min: 1, max: 9 })),
      fc.shuffledSubarray(ids),
      fc.array(value, { minLength: size, maxLength: size }),
    )
    .map(([weight, candidates, values]) => ({
      weight,
      candidates,
      values:
        type === "approval" || (type === "ranked" && !equalRanks)
          ? undefined
          : values.slice(0, candidates.length),
    }));
}

function optionsOf(ballot, size) {
  if (ballot === "rating") return fc.constant({ maxScore: 5 });
  if (ballot === "cumulative") return fc.constant({ votes: 2 * size });
  if (ballot === "approval") return fc.constant({});
  const treatments = [
    {},
    {},
    { unranked: "next" },
    { approveTop: 2 },
    ...(size <= 4 ? [{ unranked: "split" }] : []),
  ];
  return fc.constantFrom(...treatments);
}

/** Small elections with every kind of ballot and option, and few enough voters that ties are common. */
export const elections = ({
  rules = RULES,
  mostCandidates = 7,
  mostSeats = 4,
  mostBallots = 12,
  mostLevels = 3,
} = {}) =>
  fc
    .tuple(
      fc.constantFrom("ranked", "ranked", "approval", "rating", "cumulative"),
      fc.noBias(fc.integer({ min: 1, max: mostCandidates })),
      fc.boolean(),
    )
    .chain(([ballot, size, equalRanks]) =>
      fc.record({
        candidates: fc.constant(lettered(size)),
        ballots: fc.array(fc.noBias(ballotOf(ballot, size, equalRanks)), {
          maxLength: mostBallots,
          size: "max",
        }),
        rules: fc
          .record({
            levels: fc.array(fc.noBias(levelOf(rules, mostSeats)), { minLength: 1, maxLength: mostLevels }),
            options: optionsOf(ballot, size),
            countBlanks: fc.boolean(),
            keepRanks: fc.boolean(),
            promote: fc.boolean(),
            withdrawn: fc.constantFrom([], [], [], [1]),
          })
          .map(({ levels, options, ...rest }) => ({
            ballot,
            levels: levels.map((level, at) => ({ name: `Level ${at + 1}`, ...level })),
            ...options,
            ...rest,
          })),
      }),
    );

/** fast-check would take whatever an assertion returns for a verdict, so only throwing fails a check. */
export const forAll = (arbitrary, numRuns, check) =>
  fc.assert(
    fc.asyncProperty(arbitrary, async (value) => void (await check(value))),
    { seed: 1997, numRuns },
  );

export const standing = ({ candidates, rules }) =>
  candidates.map(({ id }) => id).filter((id) => !rules.withdrawn?.includes(id));

/** Ballots with no structure, which are the hardest to prove. */
export function scattered(size, voters, marks, seed = 1) {
  const ids = lettered(size).map(({ id }) => id);
  const ranking = fc.noBias(fc.shuffledSubarray(ids, { minLength: marks, maxLength: marks }));
  const rankings = fc.sample(ranking, { seed, numRuns: voters });
  return { candidates: lettered(size), ballots: rankings.map((candidates) => ({ weight: 1, candidates })) };
}
