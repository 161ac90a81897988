import { MAX_CANDIDATES } from "@/lib/count/limits";
import { BallotCollector } from "../collector";
import { FormatError } from "../errors";
import { excerpt, Lines } from "../lines";
import type { ParsedBallots, ReadOptions } from "../types";
import { readNames } from "./names";

const [SPACE, ZERO, NINE] = [32, 48, 57];
const MOST_TITLE_LINES = 5;
const BALLOT_ID = /^\([^)]*\)\s*/;

/** Without its comment, and without the quotes and separators that a spreadsheet adds. */
const bare = (line: string): string =>
  line
    .replace(/#.*|\/\*[^*]*\*\//g, "")
    .replace(/[\s,;"]+/g, " ")
    .trim();

class BltReader {
  private readonly lines: Lines;
  private readonly collector = new BallotCollector();
  private readonly withdrawn = new Set<number>();
  private readonly numbers = new Float64Array(MAX_CANDIDATES + 2);
  private nicknames = new Map<string, number>();
  private candidates = 0;
  private weightFollowsId?: boolean;

  constructor(text: string, options: ReadOptions) {
    this.lines = new Lines(text, options.onProgress);
  }

  read(): ParsedBallots {
    const seats = this.readHeading();
    let ended = false;
    while (!ended && this.lines.next())
      ended = !this.readPlainBallot() && this.readLine(bare(this.lines.current));
    if (!ended) {
      throw new FormatError(
        "The file ends before the line holding only 0 that closes the ballots. It may be cut short.",
      );
    }
    const withdrawn = [...this.withdrawn].sort((a, b) => a - b);
    return {
      format: "blt",
      seats,
      withdrawn,
      ...readNames(this.lines, this.candidates),
      ...this.collector.finish(),
    };
  }

  private readHeading(): number {
    let line = "";
    while (line === "") {
      if (!this.lines.next()) throw new FormatError("The file is empty.");
      line = bare(this.lines.current);
      if (!/^\d/.test(line) && this.lines.number <= MOST_TITLE_LINES) line = "";
    }
    const heading = /^(\d+) (\d+)(?: (.*))?$/.exec(line);
    if (!heading || /^\d/.test(heading[3] ?? "")) {
      this.lines.fail(
        `a BLT file starts with its numbers of candidates and seats, such as "9 4", not ${excerpt(line)}.`,
      );
    }
    this.candidates = Number(heading[1]);
    if (this.candidates < 1 || this.candidates > MAX_CANDIDATES) {
      this.lines.fail(`a contest has from 1 to ${MAX_CANDIDATES} candidates, not ${heading[1]}.`);
    }
    if (heading[3]) this.readLine(heading[3]);
    return Number(heading[2]);
  }

  /** The fast path: one valid ballot in digits and spaces alone. Anything else is left for `readLine`. */
  private readPlainBallot(): boolean {
    const { text, start, end } = this.lines;
    const { numbers } = this;
    let count = 0;
    for (let at = start, value = -1; at <= end; at++) {
      const code = at < end ? text.charCodeAt(at) : SPACE;
      if (code >= ZERO && code <= NINE) value = (value < 0 ? 0 : value * 10) + code - ZERO;
      else if (code !== SPACE || count === numbers.length) return false;
      else if (value >= 0) {
        if (count > 0 && (value > this.candidates || numbers[count - 1] === 0)) return false;
        numbers[count++] = value;
        value = -1;
      }
    }
    if (count < 2 || numbers[count - 1] !== 0) return false;
    for (let rank = 1; rank < count - 1; rank++) this.collector.rank(numbers[rank] | 0, rank);
    this.collector.endBallot(numbers[0], this.lines.number);
    return true;
  }

  /** True at the 0 that ends the ballots. */
  private readLine(line: string): boolean {
    const rest = line
      .replace(/\[([^\]]*)\]/g, (_, option: string) => this.readOption(option.trim().split(" ")))
      .trim();
    if (/^-\d+( -\d+)*$/.test(rest)) {
      for (const word of rest.split(" ")) this.withdrawn.add(this.candidate(word.slice(1)));
      return false;
    }
    if (rest === "") return false;
    const words = this.withoutId(rest).replace(/ ?= ?/g, "=").split(" ");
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
    if (!BALLOT_ID.test(line)) return line;
    this.weightFollowsId ??= !/^[ \t]*\([^)\n]*\)[ \t]*(?![ \t]|1[ \t])/m.test(this.lines.text);
    return line.replace(BALLOT_ID, this.weightFollowsId ? "" : "1 ");
  }

  private readOption([name, ...words]: string[]): string {
    if (name === "nick") {
      if (words.length !== this.candidates)
        this.lines.fail(`there are ${words.length} nicknames for ${this.candidates} candidates.`);
      this.nicknames = new Map(words.map((word, index) => [word, index + 1]));
    } else if (name === "withdrawn") for (const word of words) this.withdrawn.add(this.candidate(word));
    else if (!["tie", "droop", "undeclared"].includes(name))
      this.lines.fail(`the option ${excerpt(name)} is unknown.`);
    return "";
  }

  private readBallot([weight, ...places]: string[]): void {
    if (!/^\d+(\.0*)?$/.test(weight)) {
      this.lines.fail(`a ballot starts with its weight, a whole number of voters, not ${excerpt(weight)}.`);
    }
    if (places.length > 10 * MAX_CANDIDATES) this.lines.fail(`this ballot has ${places.length} ranks.`);
    places.forEach((place, index) => {
      if (place !== "-")
        for (const word of place.split("=")) this.collector.rank(this.candidate(word), index + 1);
    });
    this.collector.endBallot(Number(weight), this.lines.number);
  }

  private candidate(word: string): number {
    const id = this.nicknames.get(word) ?? (/^\d+$/.test(word) ? Number(word) : 0);
    if (id >= 1 && id <= this.candidates) return id;
    return this.lines.fail(
      `${excerpt(word)} is not a candidate. The file declares candidates 1 to ${this.candidates}.`,
    );
  }
}

export const readBlt = (text: string, options: ReadOptions): ParsedBallots =>
  new BltReader(text, options).read();
