import { FormatError } from "./errors";

/** Walks a text line by line without splitting it, which would double the memory of a large file. */
export class Lines {
  /** The present line's number, from 1, and its extent in `text`. */
  number = 0;
  start = 0;
  end = -1;

  constructor(
    readonly text: string,
    private readonly onProgress?: (part: number) => void,
  ) {}

  next(): boolean {
    if (this.end + 1 >= this.text.length) return false;
    this.start = this.end + 1;
    const feed = this.text.indexOf("\n", this.start);
    this.end = feed < 0 ? this.text.length : feed;
    if (++this.number % 16384 === 0) this.onProgress?.(this.end / this.text.length);
    return true;
  }

  /** Makes `next` give the present line again. */
  back(): void {
    this.end = this.start - 1;
    this.number--;
  }

  fail(cause: string): never {
    throw new FormatError(cause, this.number);
  }

  get current(): string {
    return this.text.slice(this.start, this.end);
  }
}

/** Enough of a user's text to recognise it in a message. */
export const excerpt = (text: string): string =>
  JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);

/** Enough of a file's start to recognise its format. */
export const opening = (text: string): string => text.slice(0, 65536);
