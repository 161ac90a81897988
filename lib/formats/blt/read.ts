import { FormatError } from "@/lib/common/format-error";
import { MAX_CANDIDATES } from "@/lib/common/limits";
import { BallotCollector } from "../collector";
import { ballotLines, excerpt, MAX_RAW_TEXT, type Lines } from "../lines";
import { RepeatedIds } from "../repeated-ids";
import type { ParsedBallots, ReadOptions } from "../types";
import { oneContestReader } from "../unused-options";
import { withoutComments } from "./comments";
import { readNames } from "./names";
import { BltOptions, refuseStrayOption } from "./options";
import { PlainBallots } from "./plain";

const MOST_TITLE_LINES = 5;
const BALLOT_ID = /^\(([^)]*)\)\s*/;

/** The present line without its comments, and without the quotes and separators that a spreadsheet adds. */
const bare = (lines: Lines): string =>
  withoutComments(lines)
    .replace(/[\s,;"]+/g, " ")
    .trim();

const endsInOption = (line: string): boolean => line.lastIndexOf("[") > line.lastIndexOf("]");

function readHeading(lines: Lines): { candidates: number; seats: number; rest: string } {
  let line = "";
  while (line === "") {
    if (!lines.next()) throw new FormatError("The file is empty.");
    line = bare(lines);
    refuseStrayOption(line, lines);
    if (!/^\d/.test(line) && lines.number <= MOST_TITLE_LINES) line = "";
  }
  const [, count, seats, rest = ""] = /^(\d+) (\d+)(?: (.*))?$/.exec(line) ?? [];
  if (!count || /^\d/.test(rest)) {
    lines.fail(
      `a BLT file starts with its numbers of candidates and seats, such as "9 4", not ${excerpt(line)}.`,
    );
  }
  const candidates = Number(count);
  if (candidates < 1 || candidates > MAX_CANDIDATES)
    lines.fail(`a contest has from 1 to ${MAX_CANDIDATES} candidates, not ${candidates}.`);
  return { candidates, seats: Number(seats), rest };
}

class BltReader {
  private readonly lines: Lines;
  private readonly collector = new BallotCollector();
  private readonly ids = new RepeatedIds();
  private readonly options: BltOptions;
  private readonly candidates: number;
  private readonly seats: number;
  private weightFollowsId?: boolean;

  constructor(text: string, options: ReadOptions) {
    this.lines = ballotLines(text, options.onProgress);
    const heading = readHeading(this.lines);
    this.candidates = heading.candidates;
    this.seats = heading.seats;
    this.options = new BltOptions(this.lines, this.candidates);
    this.readLine(heading.rest);
  }

  read(): ParsedBallots {
    const plain = new PlainBallots(this.lines, this.collector, this.candidates);
    let ended = false;
    while (!ended) {
      plain.read();
      if (!this.lines.next()) break;
      ended = this.readLine(bare(this.lines));
    }
    if (!ended) {
      throw new FormatError(
        "The file ends before the line holding only 0 that closes the ballots. It may be cut short.",
      );
    }
    const names = readNames(this.lines, this.candidates);
    const { withdrawn, warnings } = this.options.finish(names.candidates);
    return {
      format: "blt",
      seats: this.seats,
      withdrawn,
      warnings: [...warnings, ...this.ids.warnings()],
      ...names,
      ...this.collector.finish(),
    };
  }

  /** True at the 0 that ends the ballots. */
  private readLine(line: string): boolean {
    const rest = this.withoutOptions(line);
    if (/^-\d+( -\d+)*$/.test(rest)) {
      for (const word of rest.split(" ")) this.options.withdraw(word.slice(1));
      return false;
    }
    if (rest === "") return false;
    // A file in columns of fixed width pads the closing 0 too, and the fast path takes it so.
    const words = this.withoutId(rest).replace(/ ?= ?/g, "=").replace(/ 0+$/, " 0").split(" ");
    for (let at = 0; at < words.length;) {
      if (words[at] === "0" && at === words.length - 1) {
        if (at > 0)
          this.lines.fail("this ballot ends with two zeros. The 0 that ends the ballots needs its own line.");
        return true;
      }
      const end = words.indexOf("0", at + 1);
      this.readBallot(words.slice(at, end < 0 ? undefined : end));
      if (end < 0) this.lines.fail("this ballot does not end with 0. The file may be cut short.");
      at = end + 1;
    }
    return false;
  }

  /** OpenSTV writes a weight of 1 after a ballot's id, and Droop writes no weight there. */
  private withoutId(line: string): string {
    const id = BALLOT_ID.exec(line)?.[1];
    if (id === undefined) return line;
    this.ids.add(id.trim(), this.lines.number);
    this.weightFollowsId ??= !/^[ \t,;"]*\([^)\n]*\)[ \t,;"]*(?![ \t,;"]|1(\.0*)?[ \t,;"])/m.test(
      this.lines.text,
    );
    return line.replace(BALLOT_ID, this.weightFollowsId ? "" : "1 ");
  }

  /** Takes the options out of a line. One may run on over the next lines. */
  private withoutOptions(line: string): string {
    const opened = this.lines.number;
    let whole = line;
    for (let open = endsInOption(line); open;) {
      if (whole.length > MAX_RAW_TEXT || !this.lines.next())
        throw new FormatError("an option opens with [ and nothing closes it.", opened);
      const more = bare(this.lines);
      whole += ` ${more}`;
      open = !more.includes("]") || endsInOption(more);
    }
    return whole.replace(/\[([^[\]]*)\]/g, (_, option: string) => (this.options.read(option), "")).trim();
  }

  private readBallot([weight, ...places]: string[]): void {
    if (!/^\d+(\.0*)?$/.test(weight)) {
      this.lines.fail(`a ballot starts with its weight, a whole number of voters, not ${excerpt(weight)}.`);
    }
    if (places.length > 10 * MAX_CANDIDATES) this.lines.fail(`this ballot has ${places.length} ranks.`);
    places.forEach((place, index) => {
      if (place !== "-")
        for (const word of place.split("=")) this.collector.rank(this.options.candidate(word), index + 1);
    });
    this.collector.endBallot(Number(weight), this.lines.number);
  }
}

export const readBlt = oneContestReader("BLT", (text, options) => new BltReader(text, options).read());
