import type { TableLayout } from "./types";

/** A file that cannot be read or written. The message names the cause and is fit to show to a user. */
export class FormatError extends Error {
  override name = "FormatError";

  constructor(
    cause: string,
    readonly line?: number,
  ) {
    super(line === undefined ? cause : `Line ${line}: ${cause}`);
  }
}

/** The file holds several contests, and `ReadOptions.contest` does not name one of them. */
export class ContestNeeded extends FormatError {
  constructor(
    readonly contests: string[],
    asked?: string,
  ) {
    const listed = contests.map((name, at) => `${at + 1}. ${name}`).join("; ");
    super(
      `${asked ? `The file has no contest "${asked}"` : "The file holds several contests"}. Choose one: ${listed}.`,
    );
  }
}

/** A table's columns are unclear, and `ReadOptions.columns` can settle them. */
export class ColumnsNeeded extends FormatError {
  constructor(
    cause: string,
    readonly table: TableLayout,
    line?: number,
  ) {
    super(cause, line);
  }
}
