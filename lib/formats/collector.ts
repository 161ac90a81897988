import { FormatError } from "@/lib/common/format-error";
import { MAX_CANDIDATES, MAX_MARK_VALUE, MAX_VOTERS } from "@/lib/common/limits";
import { BallotBoxBuilder, type BallotBox } from "@/lib/count/ballot-box";
import type { ParsedBallots, ReadOptions } from "./types";

const DESCRIPTIONS = {
  "skipped-rank": "skipped a rank, which was closed up",
  "repeated-candidate": "listed a candidate twice, who kept the better rank",
  "equal-ranks": "gave two or more candidates one rank, and they count as equal",
  "overvote-skipped": "had an overvote mark, which was skipped",
  "overvote-exhausted": "had an overvote mark, and ended there",
  overvoted: "had an overvote and no mark that counts, which is a spoiled ballot and not a blank one",
  "write-in": "marked a write-in placeholder, which is not a candidate",
  "dropped-name": "marked a name that was left out as not a candidate",
} as const;

export const OVERVOTED = "it is overvoted";
export const NOT_ON_BALLOT = "it does not hold this contest";

export type AdjustmentKind = keyof typeof DESCRIPTIONS;

/**
 * Takes a file's ballots one mark at a time, applies the rules for paper ballots, and accounts for every row.
 * A ranked ballot's marks come best first; the ranks that it leaves out are noted as skipped.
 */
export class BallotCollector {
  private readonly builder = new BallotBoxBuilder();
  private readonly counts = new Map<AdjustmentKind, number>();
  private readonly noted = new Set<AdjustmentKind>();
  private readonly reasons = new Map<string, number>();
  private readonly lastMarkedOn = new Int32Array(MAX_CANDIDATES + 1).fill(-1);
  private readonly writeIns = { marks: [] as number[], votes: [] as number[] };
  private writeInMarks = 0;
  private writeInVotes = 0;
  private candidates: number[] = [];
  private values: number[] = [];
  private read = 0;
  private marked = 0;
  private blank = 0;
  private lastRank = 0;
  private placesUsed = 0;
  private exhausted = false;

  constructor(private readonly options: Pick<ReadOptions, "overvote"> = {}) {}

  rank(candidate: number, rank: number): void {
    if (this.exhausted) return;
    this.reach(rank);
    if (this.lastMarkedOn[candidate] === this.read) return this.note("repeated-candidate");
    const last = this.values.length - 1;
    if (last >= 0 && this.values[last] === rank) this.note("equal-ranks");
    this.push(candidate, rank);
  }

  /** A bare overvote mark at this rank. */
  overvote(rank: number): void {
    if (this.exhausted) return;
    this.reach(rank);
    this.exhausted = this.options.overvote === "exhaust";
    this.note(this.exhausted ? "overvote-exhausted" : "overvote-skipped");
  }

  /** A write-in placeholder, at this rank if the ballot is ranked. */
  writeIn(rank?: number, votes = 1): void {
    if (this.exhausted) return;
    if (rank !== undefined) this.reach(rank);
    this.carryWriteIns(1, votes);
    this.note("write-in");
  }

  /** Write-ins that count towards the limits, but are reported already. */
  carryWriteIns(marks = 0, votes = 0): void {
    this.writeInMarks += marks;
    this.writeInVotes += votes;
  }

  /** A rating, a number of votes, or 1 for an approval. Zero is no mark. */
  score(candidate: number, score: number, line?: number): void {
    if (!Number.isInteger(score) || score < 0 || score > MAX_MARK_VALUE) {
      throw new FormatError(
        `a score must be a whole number from 0 to ${MAX_MARK_VALUE}, not ${score}.`,
        line,
      );
    }
    if (score === 0) return;
    if (this.lastMarkedOn[candidate] !== this.read) return this.push(candidate, score);
    const at = this.candidates.indexOf(candidate);
    this.values[at] = Math.max(this.values[at], score);
    this.note("repeated-candidate");
  }

  note(kind: AdjustmentKind): void {
    this.noted.add(kind);
  }

  /** Ends the row as a ballot cast by `weight` voters. */
  endBallot(weight: number, line?: number): void {
    if (!Number.isSafeInteger(weight) || weight < 0) {
      throw new FormatError(
        `a ballot's weight must be a whole number of voters, below 2^53, not ${weight}.`,
        line,
      );
    }
    if (this.lastRank > MAX_MARK_VALUE)
      throw new FormatError(`a rank of ${this.lastRank} is too high.`, line);
    if (weight === 0) return this.setAside("its count is zero", line);
    if (this.candidates.length === 0 && (this.noted.has("overvote-skipped") || this.exhausted))
      return this.endOvervoted(weight, line);
    if (this.writeInMarks > 0) this.keepWriteIns();
    this.builder.add({ weight, candidates: this.candidates, values: this.values });
    if (this.candidates.length > 0) this.marked++;
    else this.blank++;
    if (this.noted.size > 0) {
      for (const kind of this.noted) this.counts.set(kind, (this.counts.get(kind) ?? 0) + weight);
    }
    this.nextRow(line);
  }

  /** The first `count` ballots of a box, as whole rows that are valid and need no adjustment, one a line from `firstLine`. */
  addPlain(box: BallotBox, count: number, firstLine: number): void {
    if (count === 0) return;
    this.countRows(count, firstLine);
    const blank = this.builder.addChecked(box, count);
    this.blank += blank;
    this.marked += count - blank;
  }

  /** Ends the row as a ballot that an overvote spoils. The rows set aside carry no weight, so an adjustment gives it. */
  endOvervoted(weight: number, line?: number): void {
    this.counts.set("overvoted", (this.counts.get("overvoted") ?? 0) + weight);
    this.setAside(OVERVOTED, line);
  }

  /** Ends the row as one that is not a ballot. The reason completes "Set aside because…". */
  setAside(reason: string, line?: number): void {
    this.reasons.set(reason, (this.reasons.get(reason) ?? 0) + 1);
    this.nextRow(line);
  }

  finish(): Pick<ParsedBallots, "ballots" | "adjustments" | "rows" | "writeIns"> {
    const { read, marked, blank } = this;
    return {
      ballots: this.builder.build(),
      ...(this.writeIns.marks.length > 0 && { writeIns: this.writeIns }),
      adjustments: [...this.counts].map(([kind, count]) => ({
        kind,
        count,
        description: DESCRIPTIONS[kind],
      })),
      rows: {
        read,
        marked,
        blank,
        setAside: [...this.reasons].map(([reason, count]) => ({ reason, count })),
      },
    };
  }

  /** Both 1, 1, 2 and 1, 1, 3 follow on without a gap. */
  private reach(rank: number): void {
    if (rank < this.lastRank || rank < 1) throw new RangeError("Ranks must be given best first, from 1.");
    if (rank > this.lastRank && rank > this.placesUsed + 1 && rank > this.lastRank + 1)
      this.note("skipped-rank");
    this.placesUsed = Math.max(this.placesUsed + 1, rank);
    this.lastRank = rank;
  }

  private keepWriteIns(): void {
    const { marks, votes } = this.writeIns;
    while (marks.length < this.marked + this.blank) votes[marks.push(0) - 1] = 0;
    marks.push(this.writeInMarks);
    votes.push(this.writeInVotes);
  }

  private push(candidate: number, value: number): void {
    this.lastMarkedOn[candidate] = this.read;
    this.candidates.push(candidate);
    this.values.push(value);
  }

  private countRows(count: number, firstLine?: number): void {
    const room = MAX_VOTERS - this.read;
    if (count > room)
      throw new FormatError(
        `the file passes the limit of ${MAX_VOTERS} ballots.`,
        firstLine && firstLine + room,
      );
    this.read += count;
  }

  private nextRow(line?: number): void {
    this.countRows(1, line);
    if (this.noted.size > 0) this.noted.clear();
    this.candidates = [];
    this.values = [];
    this.lastRank = this.placesUsed = this.writeInMarks = this.writeInVotes = 0;
    this.exhausted = false;
  }
}
