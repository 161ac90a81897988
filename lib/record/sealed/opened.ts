/** Holds the ballot files to the plaintexts that came out of the box. */
import { sum } from "@/lib/proof/numbers";
import { asListed } from "../answers";
import { readBallots } from "../ballot-file";
import { demand } from "../failure";
import { bulkAt } from "../parse";
import { ballotsPath, writtenPath } from "../paths";
import type { OpenedRecord } from "../read";
import { contestsAsCounted } from "../standing";
import type { FrozenContest } from "../types";
import { readWritten } from "../written-file";
import type { OnBallot } from "./steps";

/** A candidate's id or a text, with its rank or score. */
type Mark = [marked: number | string, value: number];

interface Said {
  weight: number;
  tracker?: string | null;
  marks: Mark[];
}

/** The order of the marks means nothing, and neither does the value of an approval. */
function keyOf(contest: FrozenContest, { weight, tracker = null, marks }: Said): string {
  const isApproval = contest.question !== undefined || contest.rules.ballot === "approval";
  const spelt = marks.map(([marked, value]) => JSON.stringify(marked) + (isApproval ? "" : `:${value}`));
  return [weight, tracker, ...spelt.sort()].join(" ");
}

async function* inBallotFile(
  { files }: OpenedRecord,
  index: number,
  contest: FrozenContest,
): AsyncGenerator<Said> {
  const path = ballotsPath(index, contest.rules);
  let tracker: string | null = null;
  const onTracker = (found: string): void => void (tracker = found);
  const tally = { ballots: 0, weight: 0, blank: 0, weights: new Map(), onTracker };
  for await (const page of readBallots(path, bulkAt(files, path), asListed(contest), tally)) {
    for (const { weight, candidates, values } of page) {
      yield { weight, tracker, marks: candidates.map((id, at) => [id, values?.[at] ?? 0]) };
      tracker = null;
    }
  }
}

async function* asWritten(
  { files }: OpenedRecord,
  index: number,
  { title }: FrozenContest,
): AsyncGenerator<Said> {
  const { texts, ballots } = await readWritten(writtenPath(index), bulkAt(files, writtenPath(index)));
  const unused = new Set(texts);
  for await (const ballot of ballots) {
    const marks = ballot.marks.map(([id, value]): Mark => [(id < 0 && texts[-id - 1]) || id, value]);
    for (const [marked] of marks) if (typeof marked === "string") unused.delete(marked);
    yield { ...ballot, marks };
  }
  demand(unused.size === 0, `${title}: A text is listed that nobody wrote in.`);
}

export class Plaintexts {
  ballots = 0;
  /** For each contest, how many ballots say each thing. */
  private readonly copies: Map<string, number>[];

  constructor(private readonly record: OpenedRecord) {
    this.copies = record.rules.contests.map(() => new Map());
  }

  readonly add: OnBallot = ({ position, marks, texts = [] }, weight, tracker) => {
    const listed = marks.length - texts.length;
    const given = marks.flatMap((value, at): Mark[] =>
      value > 0 ? [[at < listed ? at + 1 : texts[at - listed], value]] : [],
    );
    const key = keyOf(this.record.rules.contests[position], { weight, tracker, marks: given });
    this.copies[position].set(key, (this.copies[position].get(key) ?? 0) + 1);
    this.ballots++;
  };

  /** Uses them up. */
  async compare(): Promise<void> {
    const { record } = this;
    for (const [index, contest] of contestsAsCounted(record.rules, record.log).entries()) {
      const left = this.copies[index];
      const read = record.files.has(writtenPath(index)) ? asWritten : inBallotFile;
      for await (const said of read(record, index, contest)) {
        const key = keyOf(contest, said);
        const copies = (left.get(key) ?? 0) - 1;
        if (copies === 0) left.delete(key);
        else left.set(key, copies);
      }
      const [lacking, extra] = [1, -1].map((sign) =>
        sum([...left.values()].map((copies) => Math.max(sign * copies, 0))),
      );
      demand(
        left.size === 0,
        `${contest.title}: Its file lacks ${lacking} of the valid ballots that came out of the box, and has ${extra} that did not come out of it.`,
      );
    }
  }
}
