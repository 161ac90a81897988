import { FormatError } from "@/lib/common/format-error";

/** Far above a ballot that ranks every candidate by their full name. */
const MAX_BALLOT_LINE = 1_000_000;
/** Tidying a name takes more than linear time, so this is checked first. The limit on what is kept is far lower. */
export const MAX_RAW_TEXT = 20_000;
const REPORT_EVERY = 16384;

export const tooLong = (what: string, limit: number): string =>
  `${what} passes the limit of ${limit.toLocaleString("en")} characters.`;

/** Walks a text line by line without splitting it, which would double the memory of a large file. */
export class Lines {
  /** The present line's number, from 1, and its extent in `text`. */
  number = 0;
  start = 0;
  end = -1;

  constructor(
    readonly text: string,
    private readonly onProgress?: (part: number) => void,
    private readonly longest = Infinity,
  ) {}

  next(): boolean {
    if (this.end + 1 >= this.text.length) return false;
    this.start = this.end + 1;
    const feed = this.text.indexOf("\n", this.start);
    this.end = feed < 0 ? this.text.length : feed;
    if (++this.number % REPORT_EVERY === 0) this.onProgress?.(this.end / this.text.length);
    if (this.end - this.start > this.longest)
      this.fail(`${tooLong("this line", this.longest)} Check the file's line ends.`);
    return true;
  }

  /** At most this many of the characters that follow the present line. */
  ahead(characters: number): string {
    return this.text.slice(this.end + 1, this.end + 1 + characters);
  }

  /** Passes over whole lines that follow the present one, which take this many characters with their line feeds. */
  skip(lines: number, characters: number): void {
    const isDue = (this.number % REPORT_EVERY) + lines >= REPORT_EVERY;
    this.number += lines;
    this.end += characters;
    if (isDue) this.onProgress?.(this.end / this.text.length);
  }

  /** Makes `next` give the present line again. */
  back(): void {
    this.end = this.start - 1;
    this.number--;
  }

  fail(cause: string): never {
    throw new FormatError(cause, this.number);
  }

  /** Refuses a text that is far too long to be a name or a title. */
  short(text: string): string {
    return text.length > MAX_RAW_TEXT ? this.fail(tooLong("a name or title", MAX_RAW_TEXT)) : text;
  }

  get current(): string {
    return this.text.slice(this.start, this.end);
  }
}

/** The lines of a format with a ballot on each. One that is too long is refused before anything parses it. */
export const ballotLines = (text: string, onProgress?: (part: number) => void): Lines =>
  new Lines(text, onProgress, MAX_BALLOT_LINE);

/** Enough of a user's text to recognise it in a message. */
export const excerpt = (text: string): string =>
  JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);

/** Enough of a file's start to recognise its format. */
export const opening = (text: string): string => text.slice(0, 65536);
