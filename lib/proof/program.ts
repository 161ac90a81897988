import type { LevelRules } from "@/lib/count/types";
import type { Allowance } from "./allowance";
import {
  among,
  group,
  marksOf,
  STEPS_TO_GROUP,
  stepsToGroup,
  type Groups,
  type Mark,
  type Voters,
} from "./ballots";
import { demand } from "./failure";
import { factorial, ratio, whole } from "./numbers";
import type { Shape } from "./quotas";

/** The groups that mark a candidate, and by how much that lowers each one's cost. */
interface Marks {
  groups: Int32Array;
  gains: Int32Array;
}

/** One level's integer program. Voters are in parts, and μ in units of 1/`costUnit`. */
export interface Program extends Shape {
  voters: Float64Array;
  /** Each group's voters times k. */
  places: Float64Array;
  /** ⌈k⌉. */
  depth: number;
  /** By candidate id, then by group. */
  costs: Map<number, Int32Array>;
  /** By group: the cost of a candidate whom it does not mark. */
  unmarked: Int32Array;
  /** By candidate id: the same as `costs`, told by the groups that mark the candidate. */
  marks: Map<number, Marks>;
  highestCost: number;
  electorate: number;
  least: number;
  most: number;
  voterUnit: number;
  costUnit: number;
}

/** What it takes to start a pass over the groups, and to sort and file what comes of it. */
export const STEPS_PER_PASS = 300;

/** Pays for some passes over the groups, and any other steps, before they are made. */
export function spend({ allowance, voters }: Program, passes: number, steps = 0): void {
  allowance.spend(passes * (voters.length + STEPS_PER_PASS) + steps);
}

function* completions(marks: Mark[], rest: number[], weight: number): Generator<[Mark[], number]> {
  if (rest.length === 0) yield [[...marks], weight];
  for (const [at, id] of rest.entries()) {
    yield* completions([...marks, { id, value: marks.length + 1 }], rest.toSpliced(at, 1), weight);
  }
}

function* split(
  groups: Groups,
  field: readonly number[],
  voterUnit: number,
  allowance: Allowance,
): Generator<[Mark[], number]> {
  let made = 0;
  const shares = groups.map(([key, weight]) => {
    const [parts, orders] = [BigInt(weight) * BigInt(voterUnit), factorial(field.length - key.length / 2)];
    demand(
      (made += Number(orders)) <= 2_000_000 && parts % orders === 0n,
      "The ballots do not split into at most 2,000,000 that are whole in the certificate's units.",
    );
    return Number(parts / orders);
  });
  allowance.spend(2 * STEPS_TO_GROUP * made * field.length);
  for (const [at, [key]] of groups.entries()) {
    const marks = marksOf(key);
    const rest = field.filter((id) => !marks.some((mark) => mark.id === id));
    yield* completions(marks, rest, shares[at]);
  }
}

/** The level's groups, in the certificate's order, with their voters in parts. */
function levelGroups(all: Voters, field: readonly number[], voterUnit: number): Groups {
  const { rules, ranked, totals, allowance } = all;
  allowance.spend(stepsToGroup(all.groups) + all.groups.length * field.length);
  const remaining = field.length < all.standing.length ? among(all.groups, field, ranked) : all.groups;
  const groups: Groups =
    ranked && rules.unranked === "split"
      ? group(split(remaining, field, voterUnit, allowance), true)
      : remaining.map(([key, weight]) => [key, weight * voterUnit]);
  return rules.countBlanks && totals.blank > 0 ? [...groups, ["", totals.blank * voterUnit]] : groups;
}

function tabulate(
  { rules, ranked }: Voters,
  groups: Groups,
  field: readonly number[],
  eligible: readonly number[],
): Pick<Program, "costs" | "unmarked" | "marks"> {
  const top = rules.maxScore ?? rules.votes ?? 1;
  // Ranks are doubled, so that the average of several places is whole.
  const unmarked = new Int32Array(groups.length).map((_, group) => {
    const [key] = groups[group];
    if (!ranked) return top;
    return rules.unranked === "next" ? key.length : key.length / 2 + field.length - 1;
  });
  const room: number[] = [];
  for (const id of field) room[id] = 0;
  for (const [key] of groups) for (let at = 1; at < key.length; at += 2) room[key.charCodeAt(at)]++;
  const lists = room.map((size) => ({
    groups: new Int32Array(size),
    gains: new Int32Array(size),
    filled: 0,
  }));
  groups.forEach(([key], group) => {
    for (let at = 0; at < key.length; at += 2) {
      const [value, list] = [key.charCodeAt(at), lists[key.charCodeAt(at + 1)]];
      let pastEquals = value;
      while (ranked && 2 * pastEquals < key.length && key.charCodeAt(2 * pastEquals) === value) pastEquals++;
      list.groups[list.filled] = group;
      list.gains[list.filled++] = unmarked[group] - (ranked ? value - 1 + pastEquals - 1 : top - value);
    }
  });
  const columnOf = ({ groups: marking, gains }: Marks): Int32Array => {
    const column = unmarked.slice();
    for (let at = 0; at < marking.length; at++) column[marking[at]] -= gains[at];
    return column;
  };
  const marks = new Map(eligible.map((id) => [id, lists[id]]));
  return { unmarked, marks, costs: new Map(eligible.map((id) => [id, columnOf(lists[id])])) };
}

export function buildProgram(
  all: Voters,
  level: LevelRules,
  eligible: readonly number[],
  voterUnit: number,
  { seats, limits }: Omit<Shape, "allowance"> = { seats: Math.min(level.seats, eligible.length), limits: [] },
): Program {
  const field = all.ranked && all.rules.keepRanks ? all.standing : eligible;
  const groups = levelGroups(all, field, voterUnit);
  const [n, m, unit] = [all.totals.counted, seats, voterUnit].map(BigInt);
  const asked = ratio(level.k);
  const [kTop, kBottom] = asked[0] > m * asked[1] ? [m, 1n] : asked;
  const [qTop, qBottom] = ratio(level.q);
  const scale = qBottom * kBottom * m;
  const [least, most] =
    level.rule === "monroe"
      ? [(kTop * n) / m, (kTop * n + m - 1n) / m].map((size) => size * scale)
      : [qTop * kTop * n, qTop * kTop * n + (qBottom - qTop) * n * kBottom * m];
  const voters = new Float64Array(groups.length).map((_, group) => groups[group][1]);
  const [top, bottom] = [Number(kTop), Number(kBottom)];
  demand(
    voters.every((parts) => parts % bottom === 0),
    "A group's share of k is not whole in the certificate's units.",
  );
  return {
    seats,
    limits,
    voters,
    places: voters.map((parts) => (parts / bottom) * top),
    depth: Number((kTop + kBottom - 1n) / kBottom),
    ...tabulate(all, groups, field, eligible),
    highestCost: all.ranked ? 2 * field.length : (all.rules.maxScore ?? all.rules.votes ?? 1),
    electorate: voters.reduce((total, parts) => total + parts, 0),
    least: whole(least * unit, scale, "The least constituency"),
    most: whole(most * unit, scale, "The greatest constituency"),
    voterUnit,
    costUnit: all.ranked ? 2 : 1,
    allowance: all.allowance,
  };
}

/** Every body and region is made of eligible candidates, and each of those has costs. */
export const costsOf = (program: Program, id: number): Int32Array => program.costs.get(id) as Int32Array;
export const marksFor = (program: Program, id: number): Marks => program.marks.get(id) as Marks;

/** Every sum that follows is of whole numbers below 2^53, so doubles hold it exactly. */
export function demandExact({ seats, electorate }: Program, largestTerm: number): void {
  demand(
    Number.isSafeInteger((seats + 1) * electorate * largestTerm),
    "The certificate's numbers are too large to add exactly.",
  );
}
