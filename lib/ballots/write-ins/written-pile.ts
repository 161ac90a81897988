import { randomBytes } from "node:crypto";
import type { StoredContest } from "@/lib/elections";
import type { Transaction } from "@/lib/platform/database";
import { inBatches } from "@/lib/platform/transactions";
import { BallotPile } from "../pile";
import { SortedKeys } from "../sorted-keys";
import { insertBallots, type AnonymousBallot } from "../store";

const BATCH_SIZE = 10_000;
const SALT_BYTES = 16;

const collator = new Intl.Collator("en");
const alphabetically = (one: string, other: string): number =>
  collator.compare(one, other) || (one < other ? -1 : 1);

/** Beside a ballot's values, weight and tracker, each candidate's id or each text. */
type Written = [
  marked: (number | string)[],
  values: readonly number[],
  weight: number,
  tracker: string | null,
];

/** A contest's opened ballots and what is written on them. Like `BallotPile`, it forgets the order that they came in. */
export class WrittenPile {
  private readonly plain = new BallotPile();
  private readonly written = new SortedKeys();
  private readonly texts = new Set<string>();

  constructor(private readonly contest: StoredContest) {}

  /** The ids after the contest's last candidate are the lines, and `texts` is what is on each. */
  add(ballot: AnonymousBallot, texts: readonly string[] = []): void {
    if (!texts.some(Boolean)) return this.plain.add(ballot);
    const listed = this.contest.candidates.length;
    const marked = ballot.candidates.map((id) => (id > listed ? texts[id - listed - 1] : id));
    for (const one of marked) if (typeof one === "string") this.texts.add(one);
    const written: Written = [marked, ballot.values, ballot.weight, ballot.tracker ?? null];
    this.written.add(JSON.stringify(written));
  }

  /** With nothing written in, the ballots are stored ready to count. */
  async store(tx: Transaction): Promise<void> {
    const contestId = this.contest.id;
    if (this.texts.size === 0) return void (await insertBallots(tx, contestId, this.plain.sorted()));
    const numbers = new Map([...this.texts].sort(alphabetically).map((text, at) => [text, at + 1]));
    await tx.writtenBox.create({ data: { contestId, salt: randomBytes(SALT_BYTES).toString("hex") } });
    for (const batch of inBatches(numbers, BATCH_SIZE))
      await tx.writeIn.createMany({ data: batch.map(([text, number]) => ({ contestId, number, text })) });
    await insertBallots(tx, contestId, this.sorted(numbers), undefined, "WrittenBallot");
  }

  private *sorted(numbers: Map<string, number>): Generator<AnonymousBallot> {
    yield* this.plain.sorted();
    for (const key of this.written.sorted()) {
      const [marked, values, weight, tracker] = JSON.parse(key) as Written;
      const candidates = marked.map((one) => (typeof one === "string" ? -(numbers.get(one) ?? 0) : one));
      yield { candidates, values, weight, tracker };
    }
  }
}
