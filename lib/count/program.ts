import { tooLargeForExactness } from "./errors";
import { exceeds, formatFraction, fraction, lcm, plus, times, toFraction, type Fraction } from "./fraction";
import type { Preferences } from "./preferences";
import { fillColumns, highestCost, sumOf, sumOfCosts } from "./program-loops";
import type { Allowed } from "./quotas/allowed";
import type { FractionText, LevelRules } from "./types";

/** Columns, ascending. */
export type Body = readonly number[];

/** The paper's integer program for one level, scaled so that every quantity and every total is a whole number. */
export interface Program extends Preferences {
  seats: number;
  /** Columns of the sitting members, whom every body includes. */
  fixed: Body;
  /** On a level with quotas, the only bodies that may win. */
  allowed?: Allowed;
  winnersPerVoter: { top: number; bottom: number };
  minConstituency: number;
  maxConstituency: number;
  electorate: number;
  /** The total if no voter had a winner that they marked. A body's total is this less its gains. */
  worstTotal: number;
  maxGain: number;
  /** The same marks by column, each column by ascending group. */
  columnStarts: Uint32Array;
  columnGroups: Int32Array;
  columnGains: Uint16Array;
  /** How many times larger than any sum in the count the exact range of a double is. */
  headroom: number;
}

function constituencyRange(level: LevelRules, k: Fraction, seats: number, n: bigint): [Fraction, Fraction] {
  const even = times(k, fraction(n, seats));
  if (level.rule === "monroe") {
    return [fraction(even.top / even.bottom), fraction((even.top + even.bottom - 1n) / even.bottom)];
  }
  const q = toFraction(level.q);
  const least = times(q, even);
  return [least, plus(least, fraction((q.bottom - q.top) * n, q.bottom))];
}

export function byColumn(
  preferences: Preferences,
): Pick<Program, "columnStarts" | "columnGroups" | "columnGains" | "maxGain"> {
  const { ids, rowStarts } = preferences;
  const marks = rowStarts[rowStarts.length - 1];
  const columns = {
    columnStarts: new Uint32Array(ids.length + 1),
    columnGroups: new Int32Array(marks),
    columnGains: new Uint16Array(marks),
  };
  return { ...columns, maxGain: fillColumns(preferences, columns, new Uint32Array(ids.length)) };
}

/** Needs at least one candidate and one voter. The seats and k shrink to fit the candidates and the quotas. */
export function buildProgram(
  preferences: Preferences,
  level: LevelRules,
  sitting: readonly number[],
  allowed?: Allowed,
): Program {
  const { ids, worst } = preferences;
  const seats = allowed?.seats ?? Math.min(level.seats, ids.length);
  const k = exceeds(toFraction(level.k), seats) ? fraction(seats) : toFraction(level.k);
  const [units, worstUnits] = [sumOf(preferences.voters), sumOfCosts(preferences.voters, worst)];
  if (!Number.isSafeInteger(units)) throw tooLargeForExactness();
  const unit = BigInt(preferences.voterUnit);
  const range = constituencyRange(level, k, seats, BigInt(units) / unit).map((end) =>
    times(end, fraction(unit)),
  );
  const scale = lcm(k.bottom, lcm(range[0].bottom, range[1].bottom));
  const electorate = Number(BigInt(units) * scale);
  // A price or toll is within a few times the largest cost, and a sum has at most a few terms a seat.
  const headroom = Number.MAX_SAFE_INTEGER / (16 * (seats + 1) * electorate * highestCost(worst));
  if (!(headroom >= 1)) throw tooLargeForExactness();
  const factor = Number(scale);
  const [minConstituency, maxConstituency] = range.map(({ top, bottom }) => Number((top * scale) / bottom));
  return {
    ...preferences,
    ...byColumn(preferences),
    voters: factor === 1 ? preferences.voters : preferences.voters.map((voters) => voters * factor),
    voterUnit: preferences.voterUnit * factor,
    seats,
    fixed: sitting.map((id) => ids.indexOf(id)).sort((a, b) => a - b),
    allowed,
    winnersPerVoter: { top: Number(k.top), bottom: Number(k.bottom) },
    minConstituency,
    maxConstituency,
    electorate,
    worstTotal: worstUnits * Number((k.top * scale) / k.bottom),
    headroom,
  };
}

export const formatTotal = (program: Program, total: number): FractionText =>
  formatFraction(fraction(total, program.voterUnit * program.costUnit));

export const idsOf = (program: Program, body: Body): number[] => body.map((column) => program.ids[column]);

/** ⌈k⌉: how deep in a voter's order of the winners an assignment can reach. */
export const assignedDepth = ({ winnersPerVoter: k }: Program): number => Math.ceil(k.top / k.bottom);
