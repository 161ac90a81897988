import type { Assignment } from "@/lib/proof/certificate";
import { bestValues, everyMember, tabulateBody } from "../assignment/body-table";
import { demandNetwork, type Demand } from "../assignment/demand";
import { allowedSizes, solveTransport } from "../assignment/transport";
import { assignedDepth, idsOf, lastShare, type Body, type Program } from "../program";

/** What is left to hand out of one undecided set's flow. */
interface Pool {
  voters: number;
  amounts: number[];
}

const poolKey = (members: readonly number[], need: number): string => `${need}:${members}`;

function fillPools(demand: Demand, least: number[], most: number[], fineness: number): Map<string, Pool> {
  const { network, outlets, inlets } = demandNetwork(demand, least, fineness);
  network.saturate();
  outlets.forEach((outlet, member) => network.widen(outlet, most[member] - least[member]));
  network.saturate();
  return new Map(
    demand.undecided.map(({ members, voters, places }, set) => [
      poolKey(members, Math.ceil(places / voters)),
      { voters: voters * fineness, amounts: inlets[set].map((edge) => network.flow(edge)) },
    ]),
  );
}

/** Takes one group's places. First comes whatever the pool's other voters could not absorb, so that they still fit. */
function drawFrom(pool: Pool, voters: number, places: number): number[] {
  pool.voters -= voters;
  const taken = pool.amounts.map((amount) => Math.max(0, amount - pool.voters));
  let wanted = taken.reduce((left, amount) => left - amount, places);
  return taken.map((forced, at) => {
    const extra = Math.min(wanted, Math.min(voters, pool.amounts[at]) - forced);
    wanted -= extra;
    pool.amounts[at] -= forced + extra;
    return forced + extra;
  });
}

/** A best assignment to the body, and the tolls that prove it best. `sizes`, in 1/`fineness` parts, fixes the constituencies. */
export function assignVoters(
  program: Program,
  body: Body,
  sizes?: number[],
  fineness = 1,
): { assignment: Assignment; tolls: Int32Array } {
  const table = tabulateBody(program, body);
  const { demand, tolls } = solveTransport(program, table);
  const { least, most } = sizes ? { least: sizes, most: sizes } : allowedSizes(program, tolls);
  const pools = fillPools(demand, least, most, fineness);
  const depth = assignedDepth(program);
  const everyone = everyMember(body.length);
  const best = new Int32Array(depth);
  const choices = Array.from({ length: table.rows }, (_, row) => {
    bestValues(table.gains, row * body.length, tolls, everyone, best);
    const [certain, tied]: number[][] = [[], []];
    for (const member of everyone) {
      const worth = table.gains[row * body.length + member] - tolls[member];
      if (worth >= best[depth - 1]) (worth > best[depth - 1] ? certain : tied).push(member);
    }
    return {
      certain,
      tied,
      pool: tied.length > 1 ? pools.get(poolKey(tied, depth - certain.length)) : undefined,
    };
  });
  const amounts: number[] = [];
  table.rowOf.forEach((row, group) => {
    const { certain, tied, pool } = choices[row];
    const voters = program.voters[group] * fineness;
    const places = (depth - 1 - certain.length) * voters + lastShare(program, voters);
    const entries = amounts.push(certain.length) - 1;
    for (const member of certain) amounts.push(member, voters);
    (pool ? drawFrom(pool, voters, places) : [places]).forEach((amount, at) => {
      if (amount === 0) return;
      amounts.push(tied[at], amount);
      amounts[entries]++;
    });
  });
  return { assignment: { body: idsOf(program, body), amounts }, tolls };
}
