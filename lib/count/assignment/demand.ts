import { assignedDepth, type Program } from "../program";
import { everyMember, slotsFor, type BodyTable } from "./body-table";
import { FlowNetwork } from "./max-flow";
import { sortVoters } from "./toll-loops";

/** Voters who are indifferent among `members`, and need `places` assignments to them, at most `voters` to each. */
interface Undecided {
  members: number[];
  voters: number;
  places: number;
}

/** Where voters go when each takes the k members of the highest gain less toll. */
export interface Demand {
  /** The sum of those gains less tolls. */
  value: number;
  /** For each member, the voters who certainly take them. */
  decided: Float64Array;
  undecided: Undecided[];
}

export function measureDemand(program: Program, table: BodyTable, tolls: Int32Array): Demand {
  const { members, rows } = table;
  const depth = assignedDepth(program);
  // There is room for one more, since a row is listed before it is looked up.
  const most = 1 + Math.min(rows, depth * 2 ** members);
  const sets = {
    slots: new Int32Array(slotsFor(most)),
    from: new Int32Array(most),
    listed: new Uint8Array(most * members),
    needs: new Uint8Array(most),
    sizes: new Float64Array(most),
    places: new Float64Array(most),
  };
  const everyone = { among: everyMember(members), best: new Int32Array(depth) };
  const decided = new Float64Array(members);
  const value = sortVoters(program, table, tolls, everyone, decided, sets);
  const undecided: Undecided[] = [];
  for (let set = 0; sets.needs[set] > 0; set++) {
    const tied: number[] = [];
    for (let at = sets.from[set]; at < sets.from[set + 1]; at++) tied.push(sets.listed[at]);
    undecided.push({ members: tied, voters: sets.sizes[set], places: sets.places[set] });
  }
  return { value, decided, undecided };
}

export interface DemandNetwork {
  network: FlowNetwork;
  nodes: number[];
  /** Each member's edge to the sink. */
  outlets: number[];
  supply: number;
}

/** Voters flow from the source to their members, and on to the sink within `capacities`. */
export function demandNetwork(demand: Demand, capacities: readonly number[], scale = 1): DemandNetwork {
  const network = new FlowNetwork();
  const nodes = capacities.map(() => network.addNode());
  let supply = 0;
  for (const group of demand.undecided) {
    const node = network.addNode();
    network.addEdge(FlowNetwork.SOURCE, node, group.places * scale);
    supply += group.places * scale;
    for (const member of group.members) network.addEdge(node, nodes[member], group.voters * scale);
  }
  const outlets = nodes.map((node, member) => {
    network.addEdge(FlowNetwork.SOURCE, node, demand.decided[member] * scale);
    supply += demand.decided[member] * scale;
    return network.addEdge(node, FlowNetwork.SINK, capacities[member]);
  });
  return { network, nodes, outlets, supply };
}
