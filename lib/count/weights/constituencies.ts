import { tabulateBody, type BodyTable } from "../assignment/body-table";
import { demandNetwork, measureDemand, type Demand } from "../assignment/demand";
import { allowedSizes, solveTransport } from "../assignment/transport";
import { fraction, plus, times, type Fraction } from "../fraction";
import type { Body, Program } from "../program";
import type { LevelRules } from "../types";

/** Every voter goes to their best winners, and winners that a ballot ties share it equally. */
function freeSizes(program: Program, table: BodyTable): Fraction[] {
  const { decided, undecided } = measureDemand(program, table, new Int32Array(table.members));
  const sizes = Array.from(decided, (voters) => fraction(voters));
  for (const { members, places } of undecided) {
    for (const member of members) sizes[member] = plus(sizes[member], fraction(places, members.length));
  }
  return sizes;
}

/** A set of members that the best assignments fill to `load` in all, once `ahead` have taken the most they can. */
interface Tier {
  members: number[];
  ahead: number[];
  load: number;
}

/** The level to which `load` fills the members, each held within its own range. */
function waterLevel(
  { members, load }: Tier,
  least: number[],
  most: number[],
): { top: number; bottom: number } {
  const sizeAt = (member: number, level: number): number =>
    Math.min(most[member], Math.max(least[member], level));
  const filled = (level: number): number => members.reduce((sum, member) => sum + sizeAt(member, level), 0);
  const corners = members.flatMap((member) => [least[member], most[member]]);
  const floor = Math.max(...corners.filter((level) => filled(level) <= load));
  const rising = members.filter((member) => least[member] <= floor && most[member] > floor).length;
  return rising === 0
    ? { top: floor, bottom: 1 }
    : { top: floor * rising + load - filled(floor), bottom: rising };
}

/**
 * The most even sizes, by Fujishige's decomposition: try to fill a tier to one level; if the voters will not go
 * round, a minimum cut splits it into members who must get less and members who must get more.
 */
function evenSizes(demand: Demand, least: number[], most: number[], electorate: number): Fraction[] {
  const everyone = least.map((_, member) => member);
  const mostLoad = (members: number[]): number =>
    demandNetwork(
      demand,
      everyone.map((member) => (members.includes(member) ? electorate : 0)),
    ).network.saturate();
  const sizes: Fraction[] = [];
  const settle = (tier: Tier): void => {
    const { top, bottom } = waterLevel(tier, least, most);
    const wanted = (member: number): number =>
      Math.min(most[member] * bottom, Math.max(least[member] * bottom, top));
    const capacities = everyone.map((member) => (tier.ahead.includes(member) ? electorate * bottom : 0));
    const { network, nodes, outlets } = demandNetwork(demand, capacities, bottom);
    const aheadLoad = network.saturate() / bottom;
    for (const member of tier.members) network.widen(outlets[member], wanted(member));
    if (network.saturate() === tier.load * bottom) {
      for (const member of tier.members) sizes[member] = fraction(wanted(member), bottom);
      return;
    }
    const short = tier.members.filter((member) => !network.reachesFromSource(nodes[member]));
    const ahead = [...tier.ahead, ...short];
    const load = mostLoad(ahead) - aheadLoad;
    settle({ members: short, ahead: tier.ahead, load });
    settle({
      members: tier.members.filter((member) => !short.includes(member)),
      ahead,
      load: tier.load - load,
    });
  };
  settle({ members: everyone, ahead: [], load: mostLoad(everyone) });
  return sizes;
}

/** Each member's voting weight, in voters. */
export function votingWeights(program: Program, level: LevelRules, body: Body): Fraction[] {
  const { winnersPerVoter: k, electorate, seats, voterUnit } = program;
  const inVoters = (size: Fraction): Fraction => times(size, fraction(1, voterUnit));
  if (level.rule === "monroe" || level.q === "1") {
    return body.map(() => inVoters(times(fraction(k.top, k.bottom), fraction(electorate, seats))));
  }
  const table = tabulateBody(program, body);
  if (level.q === "0") return freeSizes(program, table).map(inVoters);
  // The best assignments are exactly those that agree with one set of optimal tolls.
  const { demand, tolls } = solveTransport(program, table);
  const { least, most } = allowedSizes(program, tolls);
  return evenSizes(demand, least, most, electorate).map(inVoters);
}
