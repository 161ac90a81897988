import type { BallotType, Poll } from "@/lib/count/types";

/** Something that the reader changed or assumed, and for how many ballots. */
export interface Adjustment {
  kind: string;
  count: number;
  description: string;
}

export interface BallotFile extends Poll {
  format: string;
  title?: string;
  seats?: number;
  /** Where the file itself says. */
  ballotType?: BallotType;
  withdrawn: number[];
  adjustments: Adjustment[];
}

export interface ReadOptions {
  ballot?: BallotType;
}
