import type { Program } from "../program";

const UNREACHED = -1;

/**
 * The most voters who can be given a member whom they approve, when no member takes more than `capacity`. A candidate
 * who holds part of a seat takes that part of the capacity, and of each group. This is Dinic's maximum flow, and each
 * solve starts from the last, so a body that differs by a swap moves few voters.
 */
export class ApprovalFlow {
  /** Roughly the memory accesses so far. */
  work = 0;
  /** For each of the marks by row, the voters who follow it. */
  private readonly flows: Float64Array;
  /** Where each of the marks by column is among the marks by row. */
  private readonly rowMarks: Int32Array;
  private readonly unplaced: Float64Array;
  private readonly loads: Float64Array;
  private readonly parts: Float64Array;
  private readonly groupDepths: Int32Array;
  private readonly columnDepths: Int32Array;
  private readonly cursors: Int32Array;
  private readonly queue: number[] = [];

  constructor(
    private readonly program: Program,
    readonly capacity: number,
  ) {
    const { voters, ids, columnStarts, columnGroups, rowColumns } = program;
    this.flows = new Float64Array(columnGroups.length);
    this.rowMarks = new Int32Array(columnGroups.length);
    const next = columnStarts.slice();
    for (let mark = 0; mark < columnGroups.length; mark++) this.rowMarks[next[rowColumns[mark]]++] = mark;
    this.unplaced = voters.slice();
    this.loads = new Float64Array(ids.length);
    this.parts = new Float64Array(ids.length);
    this.groupDepths = new Int32Array(voters.length);
    this.columnDepths = new Int32Array(ids.length);
    this.cursors = new Int32Array(ids.length);
  }

  /** Returns the voters left over. Parts must be multiples of a power of two that keeps every sum exact. */
  solve(parts: Float64Array): number {
    const { unplaced, program } = this;
    parts.forEach((part, column) => {
      if (part < this.parts[column]) this.shrink(column, part);
    });
    this.parts.set(parts);
    while (this.layer()) {
      for (let group = 0; group < unplaced.length; group++) {
        if (unplaced[group] > 0) unplaced[group] -= this.place(group, unplaced[group]);
      }
    }
    return this.loads.reduce((left, load) => left - load, program.electorate);
  }

  /** After a solve: whether some of the group are left over, or could give their place to someone who is. */
  isShort(group: number): boolean {
    return this.groupDepths[group] !== UNREACHED;
  }

  /** After a solve: whether the candidate is full, and could take someone who is left over if they were not. */
  isCrowded(column: number): boolean {
    return this.columnDepths[column] !== UNREACHED;
  }

  private shrink(column: number, part: number): void {
    const { columnStarts, columnGroups, voters } = this.program;
    const { flows, rowMarks, unplaced } = this;
    let room = this.capacity * part;
    for (let at = columnStarts[column], end = columnStarts[column + 1]; at < end; at++) {
      const mark = rowMarks[at];
      const kept = Math.min(flows[mark], voters[columnGroups[at]] * part, room);
      unplaced[columnGroups[at]] += flows[mark] - kept;
      flows[mark] = kept;
      room -= kept;
    }
    this.loads[column] = this.capacity * part - room;
  }

  /** Finds how many moves away from a leftover voter everyone is. True if that reaches a member with room. */
  private layer(): boolean {
    const { columnStarts, columnGroups } = this.program;
    const { flows, rowMarks, unplaced, groupDepths, columnDepths, queue } = this;
    groupDepths.fill(UNREACHED);
    columnDepths.fill(UNREACHED);
    queue.length = 0;
    for (let group = 0; group < unplaced.length; group++) if (unplaced[group] > 0) this.reach(group, 0);
    this.work += unplaced.length;
    let room = false;
    for (let next = 0; next < queue.length; next++) {
      const column = queue[next];
      this.cursors[column] = columnStarts[column];
      room ||= this.loads[column] < this.capacity * this.parts[column];
      for (let at = columnStarts[column], end = columnStarts[column + 1]; at < end; at++) {
        if (flows[rowMarks[at]] > 0 && groupDepths[columnGroups[at]] === UNREACHED)
          this.reach(columnGroups[at], columnDepths[column]);
      }
      this.work += 4 * (columnStarts[column + 1] - columnStarts[column]);
    }
    return room;
  }

  private reach(group: number, depth: number): void {
    const { rowStarts, rowColumns, voters } = this.program;
    const { columnDepths, flows, parts } = this;
    this.groupDepths[group] = depth;
    for (let mark = rowStarts[group], end = rowStarts[group + 1]; mark < end; mark++) {
      const column = rowColumns[mark];
      if (columnDepths[column] !== UNREACHED || flows[mark] >= voters[group] * parts[column]) continue;
      columnDepths[column] = depth + 1;
      this.queue.push(column);
    }
  }

  /** Sends up to `offered` of a group to members one move deeper, and returns how many went. */
  private place(group: number, offered: number): number {
    const { rowStarts, rowColumns, voters } = this.program;
    const { columnDepths, flows, parts } = this;
    const depth = this.groupDepths[group] + 1;
    let left = offered;
    for (let mark = rowStarts[group], end = rowStarts[group + 1]; mark < end && left > 0; mark++) {
      const column = rowColumns[mark];
      if (columnDepths[column] !== depth) continue;
      const free = voters[group] * parts[column] - flows[mark];
      if (free <= 0) continue;
      const taken = this.admit(column, Math.min(left, free));
      flows[mark] += taken;
      left -= taken;
    }
    return offered - left;
  }

  /** Takes up to `offered` voters, moving others on to make room, and returns how many were taken. */
  private admit(column: number, offered: number): number {
    const { columnStarts, columnGroups } = this.program;
    const { flows, rowMarks, groupDepths, columnDepths } = this;
    const direct = Math.min(offered, this.capacity * this.parts[column] - this.loads[column]);
    this.loads[column] += direct;
    let left = offered - direct;
    if (left === 0) return offered;
    for (let at = this.cursors[column], end = columnStarts[column + 1]; at < end; at++) {
      const mark = rowMarks[at];
      if (flows[mark] === 0 || groupDepths[columnGroups[at]] !== columnDepths[column]) continue;
      const moved = this.place(columnGroups[at], Math.min(left, flows[mark]));
      flows[mark] -= moved;
      left -= moved;
      if (left > 0) continue;
      this.cursors[column] = at;
      return offered;
    }
    columnDepths[column] = UNREACHED;
    return offered - left;
  }
}

/** The voters whom a body leaves with a member that they do not approve, and the flow whose cut shows it. */
export interface Leftover {
  total: number;
  flow: ApprovalFlow;
  /** Whether the cut holds members to the least constituency, and so excuses the voters beyond those. */
  atMinimum: boolean;
}

/**
 * Any member can take the least constituency, and the voters beyond those can go to any members, up to the most each.
 * A minimum cut has that shared remainder on one side or the other, so two plain flows give the total.
 */
export class Constituencies {
  private readonly largest: ApprovalFlow;
  private readonly smallest?: ApprovalFlow;

  constructor(private readonly program: Program) {
    const { minConstituency, maxConstituency } = program;
    this.largest = new ApprovalFlow(program, maxConstituency);
    if (minConstituency > 0 && minConstituency < maxConstituency)
      this.smallest = new ApprovalFlow(program, minConstituency);
  }

  get work(): number {
    return this.largest.work + (this.smallest?.work ?? 0);
  }

  leftover(parts: Float64Array): Leftover {
    const { largest, smallest } = this;
    const total = largest.solve(parts);
    const other = smallest ? smallest.solve(parts) - beyondMinimum(this.program) : 0;
    return smallest && other > total
      ? { total: other, flow: smallest, atMinimum: true }
      : { total, flow: largest, atMinimum: false };
  }
}

export const beyondMinimum = ({ electorate, seats, minConstituency }: Program): number =>
  electorate - seats * minConstituency;
