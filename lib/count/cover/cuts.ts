// Take any set of groups. A member can represent no more of them than approve that member, and no more than a
// constituency, so the rest are left over. These inequalities, for all sets, are the whole linear relaxation.
import type { Program } from "../program";
import { beyondMinimum, type Leftover } from "./flow";

/** The voters left over in `blocks` are at least `voters`, less each member's `reach`. */
export interface Cut {
  groups: Int32Array;
  blocks: number[];
  voters: number;
  reach: Float64Array;
  /** The columns whose reach is a constituency, since more of the groups than that approve them. */
  capped: number[];
  atMinimum: boolean;
}

const NEARLY_ONE = 1 - 1e-9;

/**
 * Finds the cuts that a body with parts of seats breaks. One cut over all the voters would take thousands of rounds to
 * describe them, so each group belongs to a block, that of its least approved candidate, which has cuts of its own.
 */
export class Cutter {
  /** Roughly the memory accesses so far. */
  work = 0;
  /** The voters who approve nobody. They are in no block. */
  readonly blank: number = 0;
  private readonly blocks: number[][];

  constructor(private readonly program: Program) {
    const { ids, voters, rowStarts, rowColumns, columnStarts } = program;
    const marks = (column: number): number => columnStarts[column + 1] - columnStarts[column];
    this.blocks = ids.map(() => []);
    for (let group = 0; group < voters.length; group++) {
      let rarest = -1;
      for (let mark = rowStarts[group]; mark < rowStarts[group + 1]; mark++)
        if (rarest < 0 || marks(rowColumns[mark]) < marks(rarest)) rarest = rowColumns[mark];
      if (rarest < 0) this.blank += voters[group];
      else this.blocks[rarest].push(group);
    }
  }

  /** For each block whose groups approve less than a seat by more voters than `allowed` says, the cut on those groups. */
  uncovered(parts: Float64Array, allowed: (block: number) => number): Cut[] {
    const { voters, rowStarts, rowColumns } = this.program;
    const cuts: Cut[] = [];
    this.blocks.forEach((groups, block) => {
      const short: number[] = [];
      let left = 0;
      for (const group of groups) {
        const [start, end] = [rowStarts[group], rowStarts[group + 1]];
        let held = 0;
        for (let mark = start; mark < end && held < NEARLY_ONE; mark++) held += parts[rowColumns[mark]];
        // A group that approves one candidate never holds more than a seat, so it can only strengthen a cut.
        if (held >= NEARLY_ONE && end - start > 1) continue;
        short.push(group);
        left += voters[group] * (1 - held);
      }
      if (left > allowed(block)) cuts.push(this.cut(short, [block], false));
    });
    this.work += 8 * voters.length;
    return cuts;
  }

  /** A flow's minimum cut, in as many pieces as share no crowded member. */
  crowded({ flow, atMinimum }: Leftover): Cut[] {
    const { ids, rowStarts, rowColumns } = this.program;
    const short = this.blocks.map((groups) => groups.filter((group) => flow.isShort(group)));
    const columns = [...ids.keys()];
    if (atMinimum) return [this.cut(short.flat(), columns, true)];
    const leaders = [...columns];
    const leader = (column: number): number =>
      leaders[column] === column ? column : (leaders[column] = leader(leaders[column]));
    short.forEach((groups, block) => {
      for (const group of groups) {
        for (let mark = rowStarts[group]; mark < rowStarts[group + 1]; mark++)
          if (flow.isCrowded(rowColumns[mark])) leaders[leader(rowColumns[mark])] = leader(block);
      }
    });
    return [...new Set(columns.filter((column) => flow.isCrowded(column)).map(leader))].map((piece) => {
      const blocks = columns.filter((block) => leader(block) === piece && short[block].length > 0);
      return this.cut(
        blocks.flatMap((block) => short[block]),
        blocks,
        false,
      );
    });
  }

  private cut(groups: number[], blocks: number[], atMinimum: boolean): Cut {
    const { program } = this;
    const { ids, rowStarts, rowColumns } = program;
    const reach = new Float64Array(ids.length);
    let voters = atMinimum ? -beyondMinimum(program) : 0;
    for (const group of groups) {
      const size = program.voters[group];
      voters += size;
      for (let mark = rowStarts[group], end = rowStarts[group + 1]; mark < end; mark++)
        reach[rowColumns[mark]] += size;
      this.work += 4 + 2 * (rowStarts[group + 1] - rowStarts[group]);
    }
    const capacity = atMinimum ? program.minConstituency : program.maxConstituency;
    const capped: number[] = [];
    for (let column = 0; column < reach.length; column++) {
      if (reach[column] <= capacity) continue;
      reach[column] = capacity;
      capped.push(column);
    }
    return { groups: Int32Array.from(groups), blocks, voters, reach, capped, atMinimum };
  }
}
