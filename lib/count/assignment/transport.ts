// The best assignment to one body, by ascent on the dual of its transportation problem. Each member charges a
// toll, and each voter takes the k members of the highest gain less toll. Any tolls give a lower bound on the
// total, and once the voters' choices fit the constituency sizes that bound is the total.
import { assignedDepth, type Program } from "../program";
import { everyMember, type BodyTable } from "./body-table";
import { demandNetwork, measureDemand, type Demand } from "./demand";
import { countLeavers } from "./toll-loops";

export interface Transport {
  /** The body's total if `exact`. Otherwise a lower bound on it that is above the cutoff. */
  total: number;
  exact: boolean;
  tolls: Int32Array;
  demand: Demand;
  rounds: number;
}

/** A member with a positive toll must be full, and one with a negative toll at the minimum. */
export function allowedSizes(program: Program, tolls: Int32Array): { least: number[]; most: number[] } {
  const { minConstituency, maxConstituency } = program;
  return {
    least: Array.from(tolls, (toll) => (toll > 0 ? maxConstituency : minConstituency)),
    most: Array.from(tolls, (toll) => (toll < 0 ? minConstituency : maxConstituency)),
  };
}

interface Imbalance {
  /** The members that have too many voters, compared with the rest. */
  crowded: boolean[];
  /** Whether their tolls rise. Otherwise the tolls of the rest fall. */
  raise: boolean;
  /** The voters that must leave them. */
  excess: number;
}

function findImbalance(program: Program, demand: Demand, tolls: Int32Array): Imbalance | undefined {
  const { least, most } = allowedSizes(program, tolls);
  const { network, nodes, outlets, supply } = demandNetwork(demand, least);
  const crowded = (): boolean[] => nodes.map((node) => network.reachesFromSource(node));
  let placed = network.saturate();
  const shortfall = least.reduce((sum, size) => sum + size) - placed;
  const besideShortfall = crowded();
  outlets.forEach((outlet, member) => network.widen(outlet, most[member] - least[member]));
  placed += network.saturate();
  if (shortfall > supply - placed) return { crowded: besideShortfall, raise: false, excess: shortfall };
  return supply > placed ? { crowded: crowded(), raise: true, excess: supply - placed } : undefined;
}

/** The smallest move of the tolls that clears the excess: the exact line search along the imbalance. */
function clearingStep(program: Program, table: BodyTable, tolls: Int32Array, imbalance: Imbalance): number {
  const [inside, outside] = [true, false].map((crowded) => ({
    among: everyMember(table.members).filter((member) => imbalance.crowded[member] === crowded),
    best: new Int32Array(assignedDepth(program)),
  }));
  const reach = program.maxGain + 2 * Math.max(...tolls.map(Math.abs));
  const cleared = new Float64Array(reach + 1);
  countLeavers(program, table, tolls, inside, outside, cleared);
  // A toll that passes zero lets its member's size cross to the other end of the range.
  for (const member of (imbalance.raise ? inside : outside).among) {
    const toZero = imbalance.raise ? -tolls[member] : tolls[member];
    if (toZero > 0) cleared[toZero] += program.maxConstituency - program.minConstituency;
  }
  let step = 0;
  for (let left = imbalance.excess; left > 0 && step < reach;) left -= cleared[++step];
  return step;
}

/** `start` holds a guess at the tolls. The solve stops early once the total is certainly above `cutoff`. */
export function solveTransport(
  program: Program,
  table: BodyTable,
  start?: Int32Array,
  cutoff = Infinity,
): Transport {
  const unconstrained = program.minConstituency === 0 && program.maxConstituency === program.electorate;
  const tolls = start && !unconstrained ? start.slice() : new Int32Array(table.members);
  for (let rounds = 1; ; rounds++) {
    const demand = measureDemand(program, table, tolls);
    let total = program.worstTotal - demand.value;
    for (const toll of tolls) total -= toll * (toll > 0 ? program.maxConstituency : program.minConstituency);
    if (total > cutoff) return { total, exact: false, tolls, demand, rounds };
    const imbalance = unconstrained ? undefined : findImbalance(program, demand, tolls);
    if (!imbalance) return { total, exact: true, tolls, demand, rounds };
    const step = clearingStep(program, table, tolls, imbalance);
    imbalance.crowded.forEach((crowded, member) => {
      if (crowded === imbalance.raise) tolls[member] += imbalance.raise ? step : -step;
    });
  }
}
