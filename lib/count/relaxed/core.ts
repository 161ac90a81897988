import type { Program } from "../program";
import type { Point } from "./point";

/** The marks that are in use or nearly worth using, packed by column. The relaxation iterates over these alone. */
export class Core {
  size = 0;
  /** Of the column last moved: the voters that it takes, and the rents that they pay. */
  load = 0;
  rent = 0;
  /** By group: how much of it the columns moved so far take. */
  readonly covered: Float64Array;
  private prices: Float64Array = new Float64Array();
  /** By place in the list of columns that was gathered. */
  readonly starts: Int32Array;
  readonly groups: Int32Array;
  readonly gains: Float64Array;
  readonly voters: Float64Array;
  readonly parts: Float64Array;
  readonly rents: Float64Array;
  readonly firstParts: Float64Array;
  readonly firstRents: Float64Array;
  /** By group: the price above which it would want a mark that was left out. */
  readonly ceilings: Float64Array;
  private readonly marks: Int32Array;

  constructor(private readonly program: Program) {
    const marks = program.columnGroups.length;
    this.starts = new Int32Array(program.ids.length + 1);
    this.ceilings = new Float64Array(program.voters.length);
    this.covered = new Float64Array(program.voters.length);
    this.groups = new Int32Array(marks);
    this.marks = new Int32Array(marks);
    this.gains = new Float64Array(marks);
    this.voters = new Float64Array(marks);
    this.parts = new Float64Array(marks);
    this.rents = new Float64Array(marks);
    this.firstParts = new Float64Array(marks);
    this.firstRents = new Float64Array(marks);
  }

  gather(point: Point, columns: readonly number[], margin: number): void {
    const { columnStarts, columnGroups, columnGains, voters } = this.program;
    const { prices, parts, rents } = point;
    this.prices = prices;
    const ceilings = this.ceilings.fill(0);
    let size = 0;
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at];
      const toll = point.fullTolls[column] + point.surplusTolls[column];
      for (let mark = columnStarts[column], end = columnStarts[column + 1]; mark < end; mark++) {
        const group = columnGroups[mark];
        const wantedAt = toll - columnGains[mark];
        if (prices[group] < wantedAt - margin && parts[mark] < 1e-6) {
          if (wantedAt < ceilings[group]) ceilings[group] = wantedAt;
          continue;
        }
        this.marks[size] = mark;
        this.groups[size] = group;
        this.gains[size] = columnGains[mark];
        this.voters[size] = voters[group];
        this.parts[size] = this.firstParts[size] = parts[mark];
        this.rents[size] = this.firstRents[size] = rents[mark];
        size++;
      }
      this.starts[at + 1] = size;
    }
    this.size = size;
  }

  /** One iteration on one column's marks. It sets `load` and `rent`, and adds to `covered`. */
  move(
    at: number,
    toll: number,
    seat: number,
    partStep: number,
    rentStep: number,
    reflected: number,
    own: number,
  ): void {
    const { groups, gains, voters, parts, rents, firstParts, firstRents, prices, covered } = this;
    const anchored = 1 - reflected - own;
    let load = 0;
    let rent = 0;
    for (let mark = this.starts[at], end = this.starts[at + 1]; mark < end; mark++) {
      const group = groups[mark];
      const part = parts[mark];
      const paid = rents[mark];
      // z + |z| is twice max(z, 0), with no branch to mispredict.
      const rawPart = part + partStep * (gains[mark] + prices[group] - toll - paid);
      const farPart = rawPart + Math.abs(rawPart) - part;
      const rawRent = paid + rentStep * (farPart - seat);
      const newRent =
        reflected * (rawRent + Math.abs(rawRent) - paid) + own * paid + anchored * firstRents[mark];
      const size = voters[mark];
      parts[mark] = reflected * farPart + own * part + anchored * firstParts[mark];
      rents[mark] = newRent;
      covered[group] += farPart;
      load += size * farPart;
      rent += size * newRent;
    }
    this.load = load;
    this.rent = rent;
  }

  scatter({ parts, rents }: Point): void {
    for (let at = 0; at < this.size; at++) {
      parts[this.marks[at]] = this.parts[at];
      rents[this.marks[at]] = this.rents[at];
    }
  }
}
