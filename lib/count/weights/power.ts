import { choose } from "../best-bodies";
import { lcm, type Fraction } from "../fraction";
import type { MemberPower } from "../types";

const MOST_MEMBERS_COUNTED_EXACTLY = 26;
const SAMPLES = 200_000;

interface Coalition {
  weight: bigint;
  size: number;
}

function coalitions(weights: readonly bigint[]): Coalition[] {
  let all: Coalition[] = [{ weight: 0n, size: 0 }];
  for (const weight of weights) {
    all = [...all, ...all.map((without) => ({ weight: without.weight + weight, size: without.size + 1 }))];
    all.sort((a, b) => (a.weight < b.weight ? -1 : a.weight > b.weight ? 1 : 0));
  }
  return all;
}

/** By size, the coalitions of the others that lose alone and win with this member. Meets in the middle. */
function swingsBySize(others: readonly bigint[], own: bigint, quota: bigint): Float64Array {
  const half = others.length >> 1;
  const [left, right] = [coalitions(others.slice(0, half)), coalitions(others.slice(half))];
  const swings = new Float64Array(others.length + 1);
  const window = new Float64Array(others.length - half + 1);
  let [entered, passed] = [0, 0];
  for (const { weight, size } of left.reverse()) {
    while (entered < right.length && weight + right[entered].weight < quota) window[right[entered++].size]++;
    while (passed < entered && weight + right[passed].weight + own < quota) window[right[passed++].size]--;
    window.forEach((count, rightSize) => (swings[size + rightSize] += count));
  }
  return swings;
}

function exactPower(weights: readonly bigint[], quota: bigint): MemberPower[] {
  const members = weights.length;
  return weights.map((own, member) => {
    const swings = swingsBySize(weights.toSpliced(member, 1), own, quota);
    return {
      banzhaf: swings.reduce((sum, count) => sum + count),
      shapleyShubik: swings.reduce(
        (sum, count, size) => sum + count / (members * choose(members - 1, size)),
        0,
      ),
    };
  });
}

/** Samples coalitions and orders from a fixed generator, so that a recount gives the same estimate. */
function sampledPower(weights: readonly number[], quota: number): MemberPower[] {
  let state = 0x9e3779b9;
  const below = (limit: number): number => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * limit);
  };
  const power = weights.map(() => ({ banzhaf: 0, shapleyShubik: 0 }));
  const order = weights.map((_, member) => member);
  const joins = new Uint8Array(weights.length);
  for (let sample = 0; sample < SAMPLES; sample++) {
    let coalition = 0;
    weights.forEach((weight, member) => (coalition += weight * (joins[member] = below(2))));
    weights.forEach((weight, member) => {
      const without = coalition - weight * joins[member];
      if (without < quota && without + weight >= quota) power[member].banzhaf++;
    });
    let place = 0;
    for (let gathered = 0; gathered < quota && place < order.length; gathered += weights[order[place++]]) {
      const pick = place + below(order.length - place);
      [order[place], order[pick]] = [order[pick], order[place]];
    }
    power[order[place - 1]].shapleyShubik += 1 / SAMPLES;
  }
  return power;
}

/** Each member's share of the power when a motion needs more than half of the weight. */
export function votingPower(fractions: readonly Fraction[]): { estimated: boolean; members: MemberPower[] } {
  const denominator = fractions.reduce((common, { bottom }) => lcm(common, bottom), 1n);
  const weights = fractions.map(({ top, bottom }) => (top * denominator) / bottom);
  if (weights.every((weight) => weight === weights[0])) {
    const share = 1 / weights.length;
    return { estimated: false, members: weights.map(() => ({ banzhaf: share, shapleyShubik: share })) };
  }
  const quota = weights.reduce((sum, weight) => sum + weight) / 2n + 1n;
  const estimated = weights.length > MOST_MEMBERS_COUNTED_EXACTLY;
  const raw = estimated ? sampledPower(weights.map(Number), Number(quota)) : exactPower(weights, quota);
  const swings = raw.reduce((sum, { banzhaf }) => sum + banzhaf, 0);
  return { estimated, members: raw.map((power) => ({ ...power, banzhaf: power.banzhaf / swings })) };
}
