import type { CastReceipt } from "@/lib/ballots/types";
import type { ContestView, PublicElection } from "@/lib/elections/types";
import type { FieldProblem } from "@/lib/platform/refusal";

export type PaperElection = Pick<PublicElection, "id" | "title" | "purpose">;

export interface Paper {
  election: PaperElection;
  voterName: string | null;
  hasVoted: boolean;
  contests: ContestView[];
}

/** Candidate ids by contest id, best first on a ranked ballot. */
export type Marks = Record<string, number[]>;

/** Ratings or votes by candidate id, as typed, so that a slip can be shown back to the voter. */
export type TypedScores = Record<number, string>;

/**
 * A ballot being marked. It lives in its own tab's form and nowhere else: a cookie or browser storage
 * would let a second tab, opened with another voter's code, take it over.
 */
export interface Marking {
  screen: "marking";
  code: string;
  paper: Paper;
  marks: Marks;
  /** By contest id. */
  scores: Record<string, TypedScores>;
  /** The index of the contest shown. One past the last is the review. */
  step: number;
  /** New at each review, so that a retry repeats it and a changed ballot never does. */
  castKey: string;
  /** The candidate whose rank just changed. */
  touched?: number;
  /** The button that just gave or took a vote. */
  pressed?: string;
  problems?: FieldProblem[];
}

export interface CodeEntry {
  screen: "code";
  typed?: string;
  problems?: FieldProblem[];
}

export interface Unavailable {
  screen: "not-open" | "closed";
  election: PaperElection;
  ballotRefused: boolean;
  /** The scheduled opening or close that keeps the voter out, as a sentence. */
  when?: string;
}

export interface Cast extends Pick<CastReceipt, "receipt" | "tracker" | "withdrawn" | "setAside"> {
  screen: "receipt";
  election: PaperElection;
}

export type VoteState = CodeEntry | Marking | Unavailable | Cast;

export type VoteAction = (previous: VoteState, data: FormData) => Promise<VoteState>;
