/** Walks a text line by line without splitting it, which would double the memory of a large file. */
export class Lines {
  /** The present line's number, from 1, and its extent in `text`. */
  number = 0;
  start = 0;
  end = -1;

  constructor(readonly text: string) {}

  next(): boolean {
    if (this.end + 1 >= this.text.length) return false;
    this.start = this.end + 1;
    const feed = this.text.indexOf("\n", this.start);
    this.end = feed < 0 ? this.text.length : feed;
    this.number++;
    return true;
  }

  get current(): string {
    return this.text.slice(this.start, this.end);
  }
}

/** Enough of a user's text to recognise it in a message. */
export const excerpt = (text: string): string =>
  JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
