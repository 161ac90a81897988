import type { ShareTasks } from "./sweep/tasks";
import type { Certificate } from "@/lib/proof/certificate";
import type { BallotBox } from "./ballot-box";

export const BALLOT_TYPES = ["ranked", "approval", "rating", "cumulative"] as const;
export const RULE_NAMES = ["monroe", "fractional", "chamberlin-courant", "tullock"] as const;
export const UNRANKED_TREATMENTS = ["average", "next", "split"] as const;
export const SHORTFALLS = ["relax", "unfilled"] as const;
export const ENGINE_NAMES = ["auto", "search", "highs"] as const;

export type BallotType = (typeof BALLOT_TYPES)[number];
export type RuleName = (typeof RULE_NAMES)[number];
export type UnrankedTreatment = (typeof UNRANKED_TREATMENTS)[number];
export type Shortfall = (typeof SHORTFALLS)[number];
export type EngineName = (typeof ENGINE_NAMES)[number];

/** A reduced fraction, such as "26" or "53/2". */
export type FractionText = string;

export interface Candidate {
  /** Counts from 1, in the order of the candidate list. */
  id: number;
  name: string;
  party?: string;
}

/** One way of marking the paper, cast by `weight` voters. */
export interface Ballot {
  weight: number;
  /** The ids marked, each once. Empty for a blank ballot. */
  candidates: readonly number[];
  /** Beside each id, its rank (1 is best; equal ranks repeat) or its score. Left out: ranked as listed, or approved. */
  values?: readonly number[];
}

/** The candidates and ballots of one contest. */
export interface Poll {
  candidates: readonly Candidate[];
  ballots: BallotBox;
  /** By ballot, the marks and votes that went to write-in placeholders. They count towards the limits. */
  writeIns?: { marks: readonly number[]; votes: readonly number[] };
}

/** Seats reserved for a group, or a cap on those that it may hold. It has at least one bound. */
export interface Quota {
  name: string;
  /** Ids of the group's candidates, ascending. */
  candidates: number[];
  atLeast?: number;
  atMost?: number;
  /** Members of the group whose terms run on. They are not on the ballot, and come off both bounds. */
  continuing?: number;
}

export interface LevelRules {
  name: string;
  seats: number;
  rule: RuleName;
  /** Winners assigned to each voter. */
  k: FractionText;
  /** How equal constituencies must be under the fractional rule, from 0 to 1. */
  q: FractionText;
  /** Whether members vote with the weight of their constituency. */
  weighted: boolean;
  /** The most important first. A level that has none has no `shortfall` either. */
  quotas?: Quota[];
  /** When no full body meets the quotas: "relax" misses them by the least, and "unfilled" leaves seats empty. */
  shortfall?: Shortfall;
}

export interface Rules {
  ballot: BallotType;
  levels: LevelRules[];
  unranked: UnrankedTreatment;
  /** Reads this many top ranks as approvals. */
  approveTop?: number;
  /** The most candidates that one ballot may mark. */
  maxMarks?: number;
  /** The top of a rating ballot's scale. */
  maxScore?: number;
  /** The votes that a cumulative ballot spreads. */
  votes?: number;
  countBlanks: boolean;
  keepRanks: boolean;
  /** Whether a holder of a lower level may move up into a vacancy. */
  promote: boolean;
  /** Ids of the candidates who withdrew before the count. */
  withdrawn: number[];
  /** "lot" draws from the seed; "draw" waits for a public draw. */
  ties: "lot" | "draw";
  /** Stops each level's search after this many steps, the same in every recount. */
  stepLimit?: number;
}

export type LevelInput = Pick<LevelRules, "name" | "seats"> &
  Partial<Pick<LevelRules, "rule" | "weighted" | "quotas" | "shortfall">> & {
    k?: FractionText | number;
    q?: FractionText | number;
  };

/** Rules as a caller gives them: all but the levels have defaults. */
export type RulesInput = Partial<Omit<Rules, "levels">> & { levels: readonly LevelInput[] };

export interface MemberPower {
  banzhaf: number;
  shapleyShubik: number;
}

/** How a level's members stand against one quota. It was missed if `short` or `over` is not 0. */
export interface QuotaOutcome {
  name: string;
  /** The level's winners who are in the group. Those whose terms run on count too, towards `short` and `over`. */
  elected: number;
  short: number;
  over: number;
}

/** A level in the same count or vacancy with no quota at any level. Of tied bodies, `winners` are the real ones if they can be. */
export type WithoutQuotas = Pick<
  LevelResult,
  "winners" | "tied" | "tiesTruncated" | "misrepresentation" | "proven" | "bound"
>;

export interface LevelResult {
  name: string;
  seats: number;
  /** The level's whole membership, by ascending id. Empty while a public draw is awaited. */
  winners: number[];
  /** Every best body, the winners included. */
  tied: number[][];
  /** True when there are more than 10,000 best bodies, so that `tied` holds only the winners. */
  tiesTruncated: boolean;
  /** How the winners were picked from `tied`. */
  settledBy: "count" | "lot" | "candidate-order" | "public-draw" | "awaiting-draw";
  misrepresentation: FractionText;
  proven: boolean;
  /** When not proven: no body has a total below this. */
  bound?: FractionText;
  unfilled: number;
  /** Voting weights by candidate id, on a weighted level. */
  weights?: Record<string, FractionText>;
  /** Shares of voting power by candidate id, on a weighted level. */
  power?: { estimated: boolean; members: Record<string, MemberPower> };
  engine: "search" | "highs";
  /** Whether HiGHS solved the level too. A disagreement throws, so it never appears here. */
  secondOpinion?: "agreed" | "too-large";
  warnings: string[];
  /** One for each of the level's quotas, once it has its winners. */
  quotas?: QuotaOutcome[];
  /** In a complete result: on each level that has quotas, or whose field a quota above it changed. */
  withoutQuotas?: WithoutQuotas;
}

export interface Decline {
  candidate: number;
  /** Index into the levels. */
  level: number;
}

export interface VacancyRecord {
  vacated: number[];
  declined: Decline[];
  /** Who took a seat, from the top level down. `from` is the level they left to take it. */
  seated: { candidate: number; level: number; from?: number }[];
}

export interface BallotTotals {
  /** The n of the count. It includes the blanks only if the rules count them. */
  counted: number;
  blank: number;
  /** Spoiled ballots. Each reason completes "A ballot that…". */
  setAside: { reason: string; count: number }[];
  digest: string;
}

export interface CountResult {
  format: 1;
  candidates: Candidate[];
  ballots: BallotTotals;
  /** Set where the figures have been turned from units into decimal shares, for reading. */
  weightDecimals?: number;
  rules: Rules;
  seed: string;
  /** "stopped" (cancelled or out of time) is never official. "awaiting-draw" ends at the tied level. */
  status: "complete" | "awaiting-draw" | "stopped";
  levels: LevelResult[];
  /** The vacancies filled so far, oldest first. */
  vacancies: VacancyRecord[];
}

export interface CountProgress {
  /** Index into the levels. */
  level: number;
  levelName: string;
  /** The best body so far, its total, and a total that no body can beat. */
  best: number[];
  misrepresentation: FractionText;
  bound: FractionText;
  steps: number;
}

export interface CountOptions {
  engine?: EngineName;
  /** By default the digest of the ballots and rules. */
  seed?: string;
  /** Also solves each level with HiGHS where it is small enough, and throws on a disagreement. */
  secondOpinion?: boolean;
  /** The bodies drawn in public, one for each tie in the order that the count meets them. */
  draws?: readonly (readonly number[])[];
  timeLimitSeconds?: number;
  onProgress?: (progress: CountProgress) => void;
  /** Asks for a certificate, and is given it just before a complete result. */
  onCertificate?: (certificate: Certificate) => void;
  /** Polled during the search, which does not yield: from another thread, back it with shared memory. */
  isCancelled?: () => boolean;
  /** How Plenum's command and server lend a count other threads. The result and its steps are the same without. */
  shareTasks?: ShareTasks;
}

export interface VacancyRequest {
  /** Ids of the members who leave. */
  vacate: readonly number[];
  /** Who turns a seat down. A bare id declines the highest seat that is offered to them. */
  decline?: readonly (number | Decline)[];
}
