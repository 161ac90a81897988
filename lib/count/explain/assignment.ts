import { bestValues, everyMember, tabulateBody } from "../assignment/body-table";
import type { Demand } from "../assignment/demand";
import { FlowNetwork } from "../assignment/max-flow";
import { allowedSizes, solveTransport } from "../assignment/transport";
import { fraction, lcm, times } from "../fraction";
import { assignedDepth, lastShare, type Body, type Program } from "../program";
import type { LevelRules } from "../types";
import { votingWeights } from "../weights/constituencies";

/** The constituencies' ranges, in 1/`fineness` parts of the program's unit. */
interface Sizes {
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

/** Where the rule leaves the sizes free, they are the voting weights, so that a result never shows two sizes. */
function constituencySizes(program: Program, level: LevelRules, body: Body, tolls: Int32Array): Sizes {
  const anyBest = { ...allowedSizes(program, tolls), fineness: 1 };
  if (level.rule === "monroe" || level.q === "1") return anyBest;
  const weights = votingWeights(program, level, body).map((size) => times(size, fraction(program.voterUnit)));
  const fineness = weights.reduce((multiple, { bottom }) => lcm(multiple, bottom), 1n);
  if (fineness > program.headroom) return anyBest;
  const sizes = weights.map(({ top, bottom }) => Number((top * fineness) / bottom));
  return { least: sizes, most: sizes, fineness: Number(fineness) };
}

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

/** Calls `visit` with each part of one best assignment. `member` indexes the body. */
export function assignVoters(
  program: Program,
  level: LevelRules,
  body: Body,
  visit: (group: number, member: number, voters: number, gain: number) => void,
): void {
  const table = tabulateBody(program, body);
  const { demand, tolls } = solveTransport(program, table);
  const sizes = level.q === "0" ? undefined : constituencySizes(program, level, body, tolls);
  const pools = sizes && fillPools(demand, sizes);
  const fineness = sizes?.fineness ?? 1;
  const depth = assignedDepth(program);
  const everyone = everyMember(body.length);
  const best = new Int32Array(depth);
  table.rowOf.forEach((row, group) => {
    const start = row * body.length;
    const give = (member: number, amount: number): void => {
      if (amount > 0)
        visit(group, member, amount / fineness / program.voterUnit, table.gains[start + member]);
    };
    const voters = program.voters[group] * fineness;
    bestValues(table.gains, start, tolls, everyone, best);
    const tied: number[] = [];
    let need = depth;
    for (const member of everyone) {
      const worth = table.gains[start + member] - tolls[member];
      if (worth === best[depth - 1]) tied.push(member);
      if (worth <= best[depth - 1]) continue;
      give(member, voters);
      need--;
    }
    const places = (need - 1) * voters + lastShare(program, voters);
    const pool = tied.length > 1 ? pools?.get(poolKey(tied, need)) : undefined;
    const amounts = pool ? drawFrom(pool, voters, places) : tied.map(() => places / tied.length);
    tied.forEach((member, at) => give(member, amounts[at]));
  });
}
