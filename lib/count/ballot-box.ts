import { MAX_CANDIDATES, MAX_MARK_VALUE } from "@/lib/common/limits";
import { CountError } from "./errors";
import { copyEnds } from "./grouping-loops";
import type { Ballot } from "./types";

/** Ballots packed into flat arrays, so that a million take tens of megabytes and cross threads cheaply. */
export interface BallotBox {
  readonly weights: Float64Array;
  /** Ballot j's marks lie from `starts[j]` up to `starts[j + 1]`. */
  readonly starts: Uint32Array;
  readonly candidates: Uint8Array;
  readonly values: Uint16Array;
}

type Column = Float64Array | Uint32Array | Uint16Array | Uint8Array;

function doubled<T extends Column>(column: T): T {
  const grown = new (column.constructor as new (length: number) => T)(column.length * 2);
  grown.set(column);
  return grown;
}

export class BallotBoxBuilder {
  private weights = new Float64Array(1024);
  private starts = new Uint32Array(1025);
  private candidates = new Uint8Array(8192);
  private values = new Uint16Array(8192);
  private size = 0;
  private readonly lastMarkedOn = new Int32Array(MAX_CANDIDATES + 1).fill(-1);

  add({ weight, candidates, values }: Ballot): void {
    if (!Number.isSafeInteger(weight) || weight < 1) {
      throw new CountError(`A ballot's weight must be a whole number of at least 1, not ${weight}.`);
    }
    let end = this.makeRoom(1, MAX_CANDIDATES);
    for (let mark = 0; mark < candidates.length; mark++) {
      const id = candidates[mark];
      const value = values ? values[mark] : mark + 1;
      if (!(id >= 1 && id <= MAX_CANDIDATES && (id | 0) === id)) {
        this.refuse(`A ballot marks candidate ${id}, but ids run from 1 to ${MAX_CANDIDATES}.`);
      }
      if (this.lastMarkedOn[id] === this.size) this.refuse(`A ballot lists candidate ${id} twice.`);
      if (!(value >= 0 && value <= MAX_MARK_VALUE && (value | 0) === value)) {
        this.refuse(`A rank or score must be a whole number from 0 to ${MAX_MARK_VALUE}, not ${value}.`);
      }
      this.lastMarkedOn[id] = this.size;
      this.candidates[end] = id;
      this.values[end++] = value;
    }
    this.weights[this.size++] = weight;
    this.starts[this.size] = end;
  }

  /** Adds the first `count` ballots of another box, which the caller has checked as `add` would. Returns how many are blank. */
  addChecked(box: BallotBox, count: number): number {
    const marks = box.starts[count];
    const end = this.makeRoom(count, marks);
    this.weights.set(box.weights.subarray(0, count), this.size);
    this.candidates.set(box.candidates.subarray(0, marks), end);
    this.values.set(box.values.subarray(0, marks), end);
    const first = this.size + 1;
    this.size += count;
    return copyEnds(box.starts, end, this.starts.subarray(first, first + count));
  }

  build(): BallotBox {
    const marks = this.starts[this.size];
    return {
      weights: this.weights.slice(0, this.size),
      starts: this.starts.slice(0, this.size + 1),
      candidates: this.candidates.slice(0, marks),
      values: this.values.slice(0, marks),
    };
  }

  /** Returns where the next ballot's marks start. */
  private makeRoom(ballots: number, marks: number): number {
    while (this.size + ballots > this.weights.length) {
      this.weights = doubled(this.weights);
      this.starts = doubled(this.starts);
    }
    const end = this.starts[this.size] | 0;
    while (end + marks > this.candidates.length) {
      this.candidates = doubled(this.candidates);
      this.values = doubled(this.values);
    }
    return end;
  }

  private refuse(message: string): never {
    this.lastMarkedOn.fill(-1);
    throw new CountError(message);
  }
}

export function packBallots(ballots: Iterable<Ballot>): BallotBox {
  const builder = new BallotBoxBuilder();
  for (const ballot of ballots) builder.add(ballot);
  return builder.build();
}

export function* unpackBallots(box: BallotBox): Generator<Required<Ballot>> {
  for (let ballot = 0; ballot < box.weights.length; ballot++) {
    const candidates: number[] = [];
    const values: number[] = [];
    for (let mark = box.starts[ballot]; mark < box.starts[ballot + 1]; mark++) {
      candidates.push(box.candidates[mark]);
      values.push(box.values[mark]);
    }
    yield { weight: box.weights[ballot], candidates, values };
  }
}
