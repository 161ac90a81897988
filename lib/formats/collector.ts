import { BallotBoxBuilder, type BallotBox } from "@/lib/count/ballot-box";
import { MAX_CANDIDATES, MAX_VOTERS } from "@/lib/count/limits";
import { FormatError } from "./errors";
import type { Adjustment } from "./types";

const DESCRIPTIONS = {
  "skipped-rank": "skipped a rank, which was closed up",
  "repeated-candidate": "listed a candidate twice, who kept the better rank",
  "equal-ranks": "gave two or more candidates one rank, and they count as equal",
  "zero-weight": "had a weight of zero, and count for nothing",
} as const;

export type AdjustmentKind = keyof typeof DESCRIPTIONS;

/** Takes ballots one mark at a time, applies the rules for paper ballots, and counts each adjustment. */
export class BallotCollector {
  private readonly builder = new BallotBoxBuilder();
  private readonly counts = new Map<AdjustmentKind, number>();
  private readonly noted = new Set<AdjustmentKind>();
  private readonly lastMarkedOn = new Int32Array(MAX_CANDIDATES + 1).fill(-1);
  private candidates: number[] = [];
  private values: number[] = [];
  private ballots = 0;

  /** Give a ballot's ranks best first. */
  rank(candidate: number, rank: number): void {
    if (this.lastMarkedOn[candidate] === this.ballots) return this.note("repeated-candidate");
    if (this.values.length > 0 && this.values[this.values.length - 1] === rank) this.note("equal-ranks");
    this.lastMarkedOn[candidate] = this.ballots;
    this.candidates.push(candidate);
    this.values.push(rank);
  }

  note(kind: AdjustmentKind): void {
    this.noted.add(kind);
  }

  endBallot(weight: number, line: number): void {
    if (++this.ballots > MAX_VOTERS) {
      throw new FormatError(`the file passes the limit of ${MAX_VOTERS} ballots.`, line);
    }
    if (!Number.isSafeInteger(weight))
      throw new FormatError("the ballot's weight is too large to count exactly.", line);
    if (weight === 0) this.note("zero-weight");
    else this.builder.add({ weight, candidates: this.candidates, values: this.values });
    if (this.noted.size > 0) {
      for (const kind of this.noted) this.counts.set(kind, (this.counts.get(kind) ?? 0) + (weight || 1));
      this.noted.clear();
    }
    this.candidates = [];
    this.values = [];
  }

  finish(): { ballots: BallotBox; adjustments: Adjustment[] } {
    const adjustments = [...this.counts].map(([kind, count]) => ({
      kind,
      count,
      description: DESCRIPTIONS[kind],
    }));
    return { ballots: this.builder.build(), adjustments };
  }
}
