/**
 * A contest's ballots, one a line. Ranks and approvals make a BLT file, with each tracker as a comment.
 * Only this one spelling is read, so that no other program can find different ballots in a file that passes.
 */
import { tiersOf } from "@/lib/common/tiers";
import type { Rules } from "@/lib/count/types";
import { partOf, type Bulk } from "@/lib/sealing/bulk";
import { asListed } from "./answers";
import { encode, LineWriter } from "./bytes";
import { demand, RecordFailure } from "./failure";
import { linesOf } from "./lines";
import { isScored } from "./paths";
import type { BallotTally, FrozenContest, RecordBallot } from "./types";

export type BallotSource = Iterable<RecordBallot> | AsyncIterable<RecordBallot>;

const lineWith = (mark: string): RegExp => new RegExp(`^([1-9]\\d*)((?:${mark})*) 0(?: # ([0-9a-f]{32}))?$`);
const ID = "[1-9]\\d{0,2}";
const SCORED_LINE = lineWith(` ${ID}:[1-9]\\d{0,4}`);
const LINES = {
  ranked: lineWith(` ${ID}(?:=${ID})*`),
  approval: lineWith(` ${ID}`),
  rating: SCORED_LINE,
  cumulative: SCORED_LINE,
};
const LONGEST_LINE = 4096;

const quoted = (text: string): string =>
  `"${text
    .toWellFormed()
    .replace(/[\r\n]+/g, " ")
    .replaceAll('"', '""')}"`;

function heading({ candidates, rules }: FrozenContest): string {
  const seats = rules.levels.reduce((total, level) => total + level.seats, 0);
  const withdrawn = rules.withdrawn.map((id) => `-${id}`).join(" ");
  return `${candidates.length} ${seats}${withdrawn && `\n${withdrawn}`}`;
}

function ending({ candidates, title }: FrozenContest): string {
  // With no party after it, a name that ends in quotation marks would be read as holding one.
  const names = candidates.map(({ name, party }) =>
    party || name.includes('"') ? `${quoted(name)} ${quoted(party ?? "")}` : quoted(name),
  );
  return ["0", ...names, quoted(title)].join("\n");
}

function marksOf({ candidates, values }: RecordBallot, rules: Rules): (string | number)[] {
  const valueAt = (at: number): number => (values ? values[at] : at + 1);
  const marked = candidates.filter((_, at) => valueAt(at) > 0);
  if (rules.ballot === "approval") return marked;
  const given = candidates.map((_, at) => valueAt(at)).filter((value) => value > 0);
  if (isScored(rules)) return marked.map((id, at) => `${id}:${given[at]}`);
  if (given.every((rank, at) => at === 0 || rank > given[at - 1])) return marked;
  return tiersOf({ candidates: marked, values: given }).map((tier) => tier.join("="));
}

export async function writeBallots(
  frozen: FrozenContest,
  ballots: BallotSource,
  onPiece: (piece: Uint8Array) => void,
): Promise<BallotTally> {
  const contest = asListed(frozen);
  const tally = { ballots: 0, weight: 0, blank: 0 };
  const writer = new LineWriter(onPiece);
  writer.write(heading(contest));
  for await (const ballot of ballots) {
    const marks = marksOf(ballot, contest.rules);
    writer.write([ballot.weight, ...marks, ballot.tracker ? `0 # ${ballot.tracker}` : 0].join(" "));
    tally.ballots++;
    tally.weight += ballot.weight;
    if (marks.length === 0) tally.blank++;
  }
  writer.write(ending(contest));
  writer.flush();
  return tally;
}

const [SPACE, ZERO, COLON] = [32, 48, 58];

/** `marks` has matched a line's pattern, so each number follows a space, an equals sign or a colon. */
function parseMarks(marks: string, scored: boolean, weight: number): RecordBallot {
  const candidates: number[] = [];
  const values: number[] = [];
  for (let at = 0, rank = 0; at < marks.length;) {
    const before = marks.charCodeAt(at++);
    let number = 0;
    for (let code; at < marks.length && (code = marks.charCodeAt(at)) >= ZERO && code < COLON; at++)
      number = 10 * number + code - ZERO;
    if (before === SPACE) rank++;
    (before === COLON ? values : candidates).push(number);
    if (!scored) values.push(rank);
  }
  return { weight, candidates, values };
}

export interface ReadTally extends BallotTally {
  /** The number of ballots of each weight. */
  weights: Map<number, number>;
  onTracker(tracker: string, weight: number): void;
}

async function holdsAt(file: Bulk, start: number, bytes: Uint8Array): Promise<boolean> {
  if (start < 0 || start + bytes.length > file.size) return false;
  const found = await file.read(start, start + bytes.length);
  return bytes.every((byte, at) => byte === found[at]);
}

/** In pages, each to be read to its end before the next. Adds each ballot to `tally` as it is read. */
export async function* readBallots(
  path: string,
  file: Bulk,
  frozen: FrozenContest,
  tally: ReadTally,
): AsyncGenerator<Iterable<RecordBallot>> {
  const contest = asListed(frozen);
  const [first, last] = [`${heading(contest)}\n`, `\n${ending(contest)}\n`].map(encode);
  demand(
    await holdsAt(file, 0, first),
    `${path} does not start with the seats and withdrawals in the rules and log.`,
  );
  demand(
    await holdsAt(file, file.size - last.length, last),
    `${path} does not end with the candidates and title in the rules.`,
  );
  const [pattern, scored] = [LINES[contest.rules.ballot], isScored(contest.rules)];
  let number = heading(contest).split("\n").length;
  function* ballotsOn(lines: string[]): Generator<RecordBallot> {
    for (const line of lines) {
      number++;
      const match = line.length <= LONGEST_LINE && pattern.exec(line);
      if (!match)
        throw new RecordFailure(`Line ${number} of ${path} is not a ${contest.rules.ballot} ballot.`);
      const weight = Number(match[1]);
      tally.ballots++;
      tally.weight += weight;
      if (match[2] === "") tally.blank++;
      tally.weights.set(weight, (tally.weights.get(weight) ?? 0) + 1);
      if (match[3]) tally.onTracker(match[3], weight);
      yield parseMarks(match[2], scored, weight);
    }
  }
  // The line feed that starts the ending also ends the last ballot.
  const body = partOf(file, first.length, file.size - last.length + 1);
  for await (const lines of linesOf(path, body, LONGEST_LINE)) yield ballotsOn(lines);
}
