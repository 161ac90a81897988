import type { LevelRules } from "@/lib/count/types";
import type { Allowance } from "./allowance";
import type { Voters } from "./ballots";
import { demand } from "./failure";
import {
  among,
  Grouper,
  idIn,
  markOf,
  marksAt,
  STEPS_TO_GROUP,
  stepsToGroup,
  valueIn,
  type Groups,
} from "./groups";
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

function addCompletions(grouper: Grouper, marks: number[], rest: number[], weight: number): void {
  if (rest.length === 0) grouper.add(marks, weight);
  for (const [at, id] of rest.entries())
    addCompletions(grouper, [...marks, markOf(id, marks.length + 1)], rest.toSpliced(at, 1), weight);
}

function split(groups: Groups, field: readonly number[], voterUnit: number, allowance: Allowance): Groups {
  const { weights, starts } = groups;
  let made = 0;
  const shares = weights.map((weight, group) => {
    const parts = BigInt(weight) * BigInt(voterUnit);
    const orders = factorial(field.length - (starts[group + 1] - starts[group]));
    demand(
      (made += Number(orders)) <= 2_000_000 && parts % orders === 0n,
      "The ballots do not split into at most 2,000,000 that are whole in the certificate's units.",
    );
    return Number(parts / orders);
  });
  allowance.spend(2 * STEPS_TO_GROUP * made * field.length);
  const grouper = new Grouper(true);
  shares.forEach((share, group) => {
    const marks = marksAt(groups, group);
    const rest = field.filter((id) => !marks.some((mark) => idIn(mark) === id));
    addCompletions(grouper, marks, rest, share);
  });
  return grouper.finish();
}

function withBlanks({ weights, starts, marks }: Groups, weight: number): Groups {
  const longer = {
    weights: new Float64Array(weights.length + 1).fill(weight),
    starts: new Int32Array(starts.length + 1).fill(marks.length),
  };
  longer.weights.set(weights);
  longer.starts.set(starts);
  return { ...longer, marks };
}

/** The level's groups, in the certificate's order, with their voters in parts. */
function levelGroups(all: Voters, field: readonly number[], voterUnit: number): Groups {
  const { rules, ranked, totals, allowance } = all;
  allowance.spend(stepsToGroup(all.groups) + all.groups.weights.length * field.length);
  const remaining = field.length < all.standing.length ? among(all.groups, field, ranked) : all.groups;
  const groups =
    ranked && rules.unranked === "split"
      ? split(remaining, field, voterUnit, allowance)
      : { ...remaining, weights: remaining.weights.map((weight) => weight * voterUnit) };
  return rules.countBlanks && totals.blank > 0 ? withBlanks(groups, totals.blank * voterUnit) : groups;
}

function tabulate(
  { rules, ranked }: Voters,
  { weights, starts, marks: given }: Groups,
  field: readonly number[],
  eligible: readonly number[],
): Pick<Program, "costs" | "unmarked" | "marks"> {
  const top = rules.maxScore ?? rules.votes ?? 1;
  // Ranks are doubled, so that the average of several places is whole.
  const unmarked = new Int32Array(weights.length).map((_, group) => {
    const made = starts[group + 1] - starts[group];
    if (!ranked) return top;
    return rules.unranked === "next" ? 2 * made : made + field.length - 1;
  });
  const room: number[] = [];
  for (const id of field) room[id] = 0;
  for (let at = 0; at < given.length; at++) room[idIn(given[at])]++;
  const lists = room.map((size) => ({
    groups: new Int32Array(size),
    gains: new Int32Array(size),
    filled: 0,
  }));
  for (let group = 0; group < weights.length; group++) {
    const start = starts[group];
    const end = starts[group + 1];
    for (let at = start; at < end; at++) {
      const value = valueIn(given[at]);
      const list = lists[idIn(given[at])];
      let pastEquals = value;
      while (ranked && start + pastEquals < end && valueIn(given[start + pastEquals]) === value) pastEquals++;
      list.groups[list.filled] = group;
      list.gains[list.filled++] = unmarked[group] - (ranked ? value - 1 + pastEquals - 1 : top - value);
    }
  }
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
  const voters = groups.weights;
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
