import type { LevelResult, LevelRules } from "@/lib/count/types";
import type { Allowance } from "./allowance";
import type { Voters } from "./ballots";
import type { Assignment, LevelCertificate, List } from "./certificate";
import { demand, same } from "./failure";
import { among, idIn, marksAt, stepsToGroup, valueIn } from "./groups";
import { factorial, reduced, sum } from "./numbers";
import { readAmounts } from "./packed";
import { checkPower } from "./power";
import { costsOf, spend, type Program } from "./program";
import { followAssignment, noteMoves } from "./witnesses";

/** Adds up amounts that are shared equally. `bySharers[s]` is the total of those shared among s. */
function shareOut(bySharers: Float64Array, unit: number, allowance: Allowance): string {
  allowance.spend(2000 * bySharers.length);
  const common = factorial(bySharers.length);
  const total = [...bySharers].reduce(
    (all, amount, sharers) => (amount ? all + (BigInt(amount) * common) / BigInt(sharers) : all),
    0n,
  );
  return reduced(total, common * BigInt(unit));
}

/** With q = 0, each ballot goes to its k best winners, and those that it ties share what is left of it. */
function freeWeights(program: Program, winners: number[]): string[] {
  spend(program, 50 * winners.length);
  const columns = winners.map((id) => costsOf(program, id));
  const tallies = winners.map(() => new Float64Array(winners.length + 1));
  const costs = new Int32Array(winners.length);
  program.voters.forEach((voters, group) => {
    columns.forEach((column, member) => (costs[member] = column[group]));
    const last = costs.sort()[program.depth - 1];
    const ahead = costs.indexOf(last);
    const sharers = costs.lastIndexOf(last) - ahead + 1;
    columns.forEach((column, member) => {
      if (column[group] < last) tallies[member][1] += voters;
      if (column[group] === last) tallies[member][sharers] += program.places[group] - ahead * voters;
    });
  });
  return tallies.map((tally) => shareOut(tally, program.voterUnit, program.allowance));
}

/** A best assignment is the most even if no voters can move, at no cost, from a larger constituency to a smaller. */
function evenestWeights(
  program: Program,
  total: number,
  evenest: Assignment<List> & { fineness: number },
): string[] {
  const { body: winners, amounts, fineness } = evenest;
  program.allowance.earn(amounts.length);
  spend(program, 0, 5 * winners.length * (readAmounts(program, amounts).length + winners.length ** 2));
  const columns = winners.map((id) => costsOf(program, id));
  const moves = winners.map(() => winners.map(() => Infinity));
  const followed = followAssignment(program, evenest, fineness, (group, given) =>
    noteMoves(moves, columns, group, given, program.voters[group] * fineness),
  );
  demand(followed.total === total * fineness, "The assignment for the weights is not a best one.");
  for (const via of winners.keys()) {
    for (const row of moves) row.forEach((cost, to) => (row[to] = Math.min(cost, row[via] + moves[via][to])));
  }
  const { sizes } = followed;
  const evenable = moves.some((row, from) => row.some((cost, to) => cost <= 0 && sizes[from] > sizes[to]));
  demand(!evenable, "The weights are not the most even.");
  return sizes.map((size) => reduced(BigInt(size), BigInt(program.voterUnit) * BigInt(fineness)));
}

export function workOutWeights(
  program: Program,
  level: LevelRules,
  winners: number[],
  total: number,
  { evenest }: LevelCertificate<List>,
): string[] {
  const needsAssignment = level.weighted && level.q !== "0" && level.q !== "1";
  demand(
    same(evenest?.body, needsAssignment ? winners : undefined),
    "The certificate must assign voters to the winners if their weights need it, and only then.",
  );
  if (!level.weighted) return [];
  if (evenest) return evenestWeights(program, total, evenest);
  if (level.q === "0") return freeWeights(program, winners);
  const each = reduced(BigInt(sum([...program.places])), BigInt(program.seats) * BigInt(program.voterUnit));
  return winners.map(() => each);
}

/** `weights` are the winners', and are empty on a level that has none. */
export function checkWeights(result: LevelResult, weights: string[], allowance: Allowance): void {
  const expected = weights.length
    ? Object.fromEntries(result.winners.map((id, at) => [id, weights[at]]))
    : undefined;
  demand(same(result.weights, expected), "The voting weights are not those that the ballots give.");
  checkPower(result, weights, allowance);
}

/** Tullock's rule needs no search: everyone with a first choice sits. */
export function countTullock(
  all: Voters,
  eligible: number[],
): { winners: number[]; weights: string[]; unrepresented: number } {
  all.allowance.spend(stepsToGroup(all.groups));
  const tallies = new Map<number, Float64Array>();
  let unrepresented = all.totals.counted;
  const groups = among(all.groups, eligible, all.ranked);
  for (const [group, weight] of groups.weights.entries()) {
    const marks = marksAt(groups, group);
    const firsts = marks.filter(
      (mark) => valueIn(mark) === valueIn(marks[all.ranked ? 0 : marks.length - 1]),
    );
    if (firsts.length > 0) unrepresented -= weight;
    for (const id of firsts.map(idIn)) {
      const tally = tallies.get(id) ?? new Float64Array(eligible.length + 1);
      tally[firsts.length] += weight;
      tallies.set(id, tally);
    }
  }
  const seated = [...tallies].sort(([a], [b]) => a - b);
  return {
    winners: seated.map(([id]) => id),
    weights: seated.map(([, tally]) => shareOut(tally, 1, all.allowance)),
    unrepresented,
  };
}
