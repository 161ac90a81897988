/** The record's content. docs/record.md defines the files. */
import type { WriteInRules } from "@/lib/common/write-ins";
import type { Question, Quorum } from "@/lib/count/question-types";
import type { Ballot, CountResult, Rules } from "@/lib/count/types";
import type { AnyCertificate } from "@/lib/proof/certificate";
import type { RecordParts } from "./parts";
import type { FrozenSeats } from "./seat-tie";

export * from "./report-types";

/** By path, with "/" between folders. */
export type RecordFiles = Map<string, Uint8Array>;

/** A vote held on a server, a ballot file counted on one, or a ballot file counted by the command. */
export type RecordKind = "election" | "upload" | "file";

export interface FrozenContest {
  id: string;
  title: string;
  /** The groups of voters who see it. None means every voter. */
  groups?: string[];
  candidateOrder?: "fixed" | "lot" | "shuffled";
  /** The seats of a standing body that its levels fill. */
  fills?: FrozenSeats;
  rules: Rules;
  writeIns?: WriteInRules;
  question?: Question;
  quorum?: Quorum;
  candidates: {
    id: number;
    name: string;
    party?: string | null;
    statement?: string | null;
    photo?: string;
    nomination?: string;
  }[];
}

/** How many voters have one group and one weight. */
export type RollClass = { group: string | null; weight: number; voters: number };

export interface FrozenSealing {
  mode: "end-to-end";
  /** The trustees' joint key, in hexadecimal. */
  key: string;
  /** The SHA-256 of sealed/ceremony.json and of sealed/roll.jsonl. */
  ceremony: string;
  roll: string;
  /** Whether the server may seal a cast for its voter. */
  plainCasts: boolean;
}

/** What opening froze. Format 3 has every field, and is the only one with `roll`. */
export interface RulesDocument {
  format?: 2 | 3;
  id: string;
  title: string;
  description?: string;
  purpose?: "binding" | "rehearsal" | "sample";
  timeZone?: string;
  opensAt?: string | null;
  closesAt?: string | null;
  trackers?: boolean;
  acceptsPaper?: boolean;
  codeDelivery?: "handout" | "mail";
  trusteeThreshold?: number | null;
  resultsAudience?: "public" | "officials";
  ballotsAudience?: "public" | "officials";
  quorum?: Quorum;
  /** Weights are in units of this decimal place. Left out where it is 0. */
  weightDecimals?: number;
  /** The most proxies that one member may hold. Left out where none is allowed. */
  proxyLimit?: number;
  /** Two officials key every paper. Left out otherwise. */
  doubleKeying?: true;
  /** Left out where the server seals the ballots. */
  sealing?: FrozenSealing;
  roll?: RollClass[];
  contests: FrozenContest[];
}

export type RecordBallot = Ballot & { tracker?: string | null };

export interface RecordLogEntry {
  sequence: number;
  /** As `toISOString` writes it. */
  at: string;
  actor: string | null;
  action: string;
  reason: string | null;
  details: Record<string, unknown>;
  previousHash: string;
  hash: string;
}

export interface Stage {
  result: CountResult;
  certificate: AnyCertificate;
}

/** In any order. */
export interface Receipts {
  /** Every receipt ever given. */
  all: readonly string[];
  /** Those that a later cast replaced. */
  replaced: readonly string[];
  /** The last receipts of voters who were marked as voting on paper, or whose ballot a correction set aside. */
  setAside: readonly string[];
}

/** Every receipt ever given, already in order of hash. They are read once. */
export type ReceiptBatches = AsyncIterable<readonly { hash: string; replaced: boolean; setAside: boolean }[]>;

/** Numbers of people and of papers, whatever their weight. */
export interface Turnout {
  roll: number;
  markedAsPaper: number;
  castsWithExportedCodes: number;
  /** Left out where there are none. */
  castsByProxy?: number;
  /** In the contests' order. `online` leaves out set-aside envelopes, and `paper` voided batches. */
  contests: { eligible: number; online: number; paper: number }[];
}

/** Rows of a ballot file, the sum of their weights, and the rows with no mark. */
export interface BallotTally {
  ballots: number;
  weight: number;
  blank: number;
}

/** totals.json. `voting` is there only for an election. */
export interface Totals {
  contests: BallotTally[];
  voting?: Turnout & { casts: number; online: number; replaced: number; setAside: number };
}

/** The ballots of a contest in which anything was written in, as their voters left them. */
export interface WrittenBox {
  salt: string;
  texts: string[];
  /** A negative id is a text: -1 is the first. */
  ballots: Iterable<RecordBallot> | AsyncIterable<RecordBallot>;
}

export interface RecordContent {
  kind: RecordKind;
  rules: RulesDocument;
  /** Null where lots are drawn from the digest of the ballots and rules. */
  seed: string | null;
  /** In the order of `rules.contests`. Ballots are in stored order, and are read once. */
  contests: {
    ballots: Iterable<RecordBallot> | AsyncIterable<RecordBallot>;
    written?: WrittenBox;
    stages: Stage[];
  }[];
  /** Every kind but "file". */
  log?: RecordLogEntry[];
  /** Only for an "election". */
  voting?: { receipts: Receipts | ReceiptBatches; turnout: Turnout };
  /** The files of an election sealed end to end, by their paths in the record. */
  sealed?: RecordParts;
}
