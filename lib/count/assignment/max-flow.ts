/** Dinic's maximum flow. Capacities are whole numbers, so doubles hold every flow exactly. */
export class FlowNetwork {
  static readonly SOURCE = 0;
  static readonly SINK = 1;

  private readonly firstEdge: number[] = [-1, -1];
  private readonly nextEdge: number[] = [];
  private readonly heads: number[] = [];
  private readonly room: number[] = [];
  private depth: Int32Array = new Int32Array(0);
  private cursor: number[] = [];

  addNode(): number {
    return this.firstEdge.push(-1) - 1;
  }

  addEdge(from: number, to: number, capacity: number): number {
    const edge = this.heads.length;
    this.heads.push(to, from);
    this.room.push(capacity, 0);
    this.nextEdge.push(this.firstEdge[from], this.firstEdge[to]);
    this.firstEdge[from] = edge;
    this.firstEdge[to] = edge + 1;
    return edge;
  }

  widen(edge: number, extra: number): void {
    this.room[edge] += extra;
  }

  flow(edge: number): number {
    return this.room[edge ^ 1];
  }

  /** Pushes all the further flow that fits, and returns how much that was. */
  saturate(): number {
    let total = 0;
    while (this.layer()) {
      this.cursor = this.firstEdge.slice();
      total += this.push(FlowNetwork.SOURCE, Infinity);
    }
    return total;
  }

  /** After `saturate`: whether the node lies on the source's side of the smallest minimum cut. */
  reachesFromSource(node: number): boolean {
    return this.depth[node] > 0;
  }

  private layer(): boolean {
    const depth = (this.depth = new Int32Array(this.firstEdge.length));
    const queue = [FlowNetwork.SOURCE];
    depth[FlowNetwork.SOURCE] = 1;
    for (let at = 0; at < queue.length; at++) {
      for (let edge = this.firstEdge[queue[at]]; edge >= 0; edge = this.nextEdge[edge]) {
        if (this.room[edge] === 0 || depth[this.heads[edge]] > 0) continue;
        depth[this.heads[edge]] = depth[queue[at]] + 1;
        queue.push(this.heads[edge]);
      }
    }
    return depth[FlowNetwork.SINK] > 0;
  }

  private push(node: number, offered: number): number {
    if (node === FlowNetwork.SINK) return offered;
    let sent = 0;
    for (let edge = this.cursor[node]; edge >= 0; edge = this.cursor[node] = this.nextEdge[edge]) {
      if (this.room[edge] === 0 || this.depth[this.heads[edge]] !== this.depth[node] + 1) continue;
      const taken = this.push(this.heads[edge], Math.min(offered - sent, this.room[edge]));
      this.room[edge] -= taken;
      this.room[edge ^ 1] += taken;
      sent += taken;
      if (sent === offered) break;
    }
    return sent;
  }
}
