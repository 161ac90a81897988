import type { LevelRules } from "@/lib/count/types";
import { among, group, marksOf, type Groups, type Mark, type Voters } from "./ballots";
import { demand } from "./failure";
import { factorial, ratio, sum, whole } from "./numbers";

/** One level's integer program. Voters are in parts, and μ in units of 1/`costUnit`. */
export interface Program {
  seats: number;
  voters: Float64Array;
  /** Each group's voters times k. */
  places: Float64Array;
  /** ⌈k⌉. */
  depth: number;
  /** By candidate id, then by group. */
  costs: Map<number, Int32Array>;
  highestCost: number;
  electorate: number;
  least: number;
  most: number;
  voterUnit: number;
  costUnit: number;
}

function* completions(marks: Mark[], rest: number[], weight: number): Generator<[Mark[], number]> {
  if (rest.length === 0) yield [[...marks], weight];
  for (const [at, id] of rest.entries()) {
    yield* completions([...marks, { id, value: marks.length + 1 }], rest.toSpliced(at, 1), weight);
  }
}

function* split(groups: Groups, field: readonly number[], voterUnit: number): Generator<[Mark[], number]> {
  let made = 0n;
  for (const [key, weight] of groups) {
    const marks = marksOf(key);
    const rest = field.filter((id) => !marks.some((mark) => mark.id === id));
    demand((made += factorial(rest.length)) <= 2_000_000n, "The ballots split into more than 2,000,000.");
    yield* completions(
      marks,
      rest,
      whole(BigInt(weight) * BigInt(voterUnit), factorial(rest.length), "A split ballot"),
    );
  }
}

/** The level's groups, in the certificate's order, with their voters in parts. */
function levelGroups(all: Voters, field: readonly number[], voterUnit: number): Groups {
  const { rules, ranked, totals } = all;
  const remaining = field.length < all.standing.length ? among(all.groups, field, ranked) : all.groups;
  const groups: Groups =
    ranked && rules.unranked === "split"
      ? group(split(remaining, field, voterUnit), true)
      : remaining.map(([key, weight]) => [key, weight * voterUnit]);
  return rules.countBlanks && totals.blank > 0 ? [...groups, ["", totals.blank * voterUnit]] : groups;
}

function tabulate(
  { rules, ranked }: Voters,
  groups: Groups,
  field: readonly number[],
  eligible: readonly number[],
): Program["costs"] {
  const top = rules.maxScore ?? rules.votes ?? 1;
  // Ranks are doubled, so that the average of several places is whole.
  const unmarked = Int32Array.from(groups, ([key]) => {
    if (!ranked) return top;
    return rules.unranked === "next" ? key.length : key.length / 2 + field.length - 1;
  });
  const costs = new Map(eligible.map((id) => [id, unmarked.slice()]));
  groups.forEach(([key], at) => {
    const marks = marksOf(key);
    for (const { id, value } of marks) {
      const column = costs.get(id);
      let pastEquals = value - 1;
      while (ranked && marks[pastEquals]?.value === value) pastEquals++;
      if (column) column[at] = ranked ? value - 1 + pastEquals - 1 : top - value;
    }
  });
  return costs;
}

export function buildProgram(
  all: Voters,
  level: LevelRules,
  eligible: readonly number[],
  voterUnit: number,
): Program {
  demand(
    Number.isSafeInteger(voterUnit) && voterUnit >= 1,
    "The certificate's voter unit is not a whole number.",
  );
  const field = all.ranked && all.rules.keepRanks ? all.standing : eligible;
  const groups = levelGroups(all, field, voterUnit);
  const seats = Math.min(level.seats, eligible.length);
  const [n, m, unit] = [all.totals.counted, seats, voterUnit].map(BigInt);
  const asked = ratio(level.k);
  const [kTop, kBottom] = asked[0] > m * asked[1] ? [m, 1n] : asked;
  const [qTop, qBottom] = level.rule === "chamberlin-courant" ? [0n, 1n] : ratio(level.q);
  demand(
    kTop >= kBottom && qTop <= qBottom && (level.rule !== "monroe" || kBottom === 1n),
    "k or q is out of range.",
  );
  const scale = qBottom * kBottom * m;
  const [least, most] =
    level.rule === "monroe"
      ? [(kTop * n) / m, (kTop * n + m - 1n) / m].map((size) => size * scale)
      : [qTop * kTop * n, qTop * kTop * n + (qBottom - qTop) * n * kBottom * m];
  const voters = Float64Array.from(groups, ([, parts]) => parts);
  const [top, bottom] = [Number(kTop), Number(kBottom)];
  demand(
    voters.every((parts) => parts % bottom === 0),
    "A group's share of k is not whole in the certificate's units.",
  );
  return {
    seats,
    voters,
    places: voters.map((parts) => (parts / bottom) * top),
    depth: Number((kTop + kBottom - 1n) / kBottom),
    costs: tabulate(all, groups, field, eligible),
    highestCost: all.ranked ? 2 * field.length : (all.rules.maxScore ?? all.rules.votes ?? 1),
    electorate: sum([...voters]),
    least: whole(least * unit, scale, "The least constituency"),
    most: whole(most * unit, scale, "The greatest constituency"),
    voterUnit,
    costUnit: all.ranked ? 2 : 1,
  };
}

export function costsOf(program: Program, id: number): Int32Array {
  const column = program.costs.get(id);
  demand(column, `Candidate ${id} cannot be seated at this level.`);
  return column;
}

/** Every sum that follows is of whole numbers below 2^53, so doubles hold it exactly. */
export function demandExact({ seats, electorate }: Program, largestTerm: number): void {
  demand(
    Number.isSafeInteger((seats + 1) * electorate * largestTerm),
    "The certificate's numbers are too large to add exactly.",
  );
}
