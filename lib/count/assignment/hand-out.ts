import { assignedDepth, type Program } from "../program";
import { lastShare } from "../program-loops";
import { everyMember, type BodyTable } from "./body-table";
import type { Demand } from "./demand";
import { FlowNetwork } from "./max-flow";
import { bestValues } from "./toll-loops";

/** The constituencies' ranges, in 1/`fineness` parts of the program's unit. */
export interface Sizes {
  least: number[];
  most: number[];
  fineness: number;
}

/** What is left to hand out to the voters who are indifferent among one set of members. */
interface Pool {
  voters: number;
  amounts: number[];
  /** Each member's amount for one voter, at the start. */
  rates: number[];
}

const poolKey = (members: readonly number[], need: number): string => `${need}:${members}`;

function fillPools({ decided, undecided }: Demand, { least, most, fineness }: Sizes): Map<string, Pool> {
  const network = new FlowNetwork();
  const nodes = least.map(() => network.addNode());
  const inlets = undecided.map(({ members, voters, places }) => {
    const node = network.addNode();
    network.addEdge(FlowNetwork.SOURCE, node, places * fineness);
    return members.map((member) => network.addEdge(node, nodes[member], voters * fineness));
  });
  const room = (size: number, member: number): number => Math.max(0, size - decided[member] * fineness);
  const outlets = nodes.map((node, member) =>
    network.addEdge(node, FlowNetwork.SINK, room(least[member], member)),
  );
  network.saturate();
  outlets.forEach((outlet, member) =>
    network.widen(outlet, room(most[member], member) - room(least[member], member)),
  );
  network.saturate();
  return new Map(
    undecided.map(({ members, voters, places }, set) => {
      const amounts = inlets[set].map((edge) => network.flow(edge));
      const rates = amounts.map((amount) => amount / (voters * fineness));
      return [poolKey(members, Math.ceil(places / voters)), { voters: voters * fineness, amounts, rates }];
    }),
  );
}

/**
 * Takes one group's places in whole units, keeping each member near their share of the pool. The groups come sorted
 * by first choice, so filling one member after another would draw flows that only that order explains.
 */
function drawFrom(pool: Pool, voters: number, places: number): number[] {
  pool.voters -= voters;
  const { amounts, rates } = pool;
  // The pool's other voters must be able to absorb what this group leaves.
  const least = amounts.map((amount) => Math.max(0, amount - pool.voters));
  const most = amounts.map((amount) => Math.min(voters, amount));
  const due = amounts.map((amount, at) => amount - rates[at] * pool.voters);
  const taken = due.map((amount, at) => Math.min(most[at], Math.max(least[at], Math.floor(amount))));
  let wanted = taken.reduce((left, amount) => left - amount, places);
  const order = [...taken.keys()].sort((a, b) => (due[b] - taken[b] - due[a] + taken[a]) * Math.sign(wanted));
  for (const limit of [1, Infinity]) {
    for (const at of order) {
      const change = Math.max(-limit, least[at] - taken[at], Math.min(wanted, limit, most[at] - taken[at]));
      taken[at] += change;
      wanted -= change;
    }
  }
  pool.amounts = amounts.map((amount, at) => amount - taken[at]);
  return taken;
}

/**
 * Turns a solved transport problem into one best assignment, group by group. `member` indexes the body, and amounts are
 * whole in the sizes' parts. With no `sizes`, a ballot is shared equally among the members that it ties.
 */
export function handOut(
  program: Program,
  table: BodyTable,
  { demand, tolls }: { demand: Demand; tolls: Int32Array },
  sizes: Sizes | undefined,
  give: (group: number, member: number, amount: number) => void,
): void {
  const pools = sizes && fillPools(demand, sizes);
  const depth = assignedDepth(program);
  const everyone = everyMember(table.members);
  const best = new Int32Array(depth);
  const choices = Array.from({ length: table.rows }, (_, row) => {
    bestValues(table.gains, row * table.members, tolls, everyone, best);
    const [certain, tied]: number[][] = [[], []];
    for (const member of everyone) {
      const worth = table.gains[row * table.members + member] - tolls[member];
      if (worth >= best[depth - 1]) (worth > best[depth - 1] ? certain : tied).push(member);
    }
    const pool = tied.length > 1 ? pools?.get(poolKey(tied, depth - certain.length)) : undefined;
    return { certain, tied, pool };
  });
  table.rowOf.forEach((row, group) => {
    const { certain, tied, pool } = choices[row];
    const voters = program.voters[group] * (sizes?.fineness ?? 1);
    const places = (depth - 1 - certain.length) * voters + lastShare(program, voters);
    for (const member of certain) give(group, member, voters);
    const amounts = pool ? drawFrom(pool, voters, places) : tied.map(() => places / tied.length);
    amounts.forEach((amount, at) => {
      if (amount > 0) give(group, tied[at], amount);
    });
  });
}
