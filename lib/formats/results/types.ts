import type { CountResult } from "@/lib/count/types";

export interface ContestResult {
  title: string;
  result: CountResult;
}

export interface ResultsExport {
  title: string;
  /** The day of the election, as a time or as ISO 8601 text. */
  date?: Date | string;
  certified?: boolean;
  contests: readonly ContestResult[];
}
