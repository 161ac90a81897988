import { demand } from "./failure";
import { TrackerTable } from "./tracker-table";
import type { RulesDocument } from "./types";

/** A voter's tracker is on one ballot in each of their contests, and on nobody else's. */
export class Trackers {
  private readonly seen = new TrackerTable();
  /** By a tracker's number: the last contest that had it, and its weight there. */
  private readonly contests: number[] = [];
  private readonly weights: number[] = [];
  private readonly perContest: number[] = [];

  /** Whether the server hands them out. Where voters pick their own, one may be repeated or left out. */
  readonly areIssued: boolean;

  constructor(private readonly rules: RulesDocument) {
    this.areIssued = rules.trackers === true && !rules.sealing;
  }

  /** Contests are read in turn. */
  add(contest: number, title: string, tracker: string, weight: number): void {
    if (this.rules.sealing) return;
    const number = this.seen.numberOf(tracker);
    demand(this.contests[number] !== contest, `${title}: The tracker ${tracker} is on more than one ballot.`);
    demand(
      (this.weights[number] ?? weight) === weight,
      `${title}: The ballot with the tracker ${tracker} has another weight in an earlier contest.`,
    );
    this.contests[number] = contest;
    this.weights[number] = weight;
    this.perContest[contest] = this.countIn(contest) + 1;
  }

  countIn(contest: number): number {
    return this.perContest[contest] ?? 0;
  }

  get distinct(): number {
    return this.seen.size;
  }
}
