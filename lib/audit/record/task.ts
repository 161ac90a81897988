import type { CountResult } from "@/lib/count/types";
import type { ConnectionSettings } from "@/lib/platform/connection/connection";
import type { Scratch, Stretch } from "@/lib/platform/scratch";
import type { ZipLayout } from "@/lib/record";
import type {
  PublishedDigests,
  RecordLogEntry,
  RecordReport,
  RulesDocument,
  Turnout,
} from "@/lib/record/types";

/** The small parts of a record. The thread reads the large ones itself, from the same snapshot. */
export interface RecordTask {
  connection: ConnectionSettings;
  snapshotId: string;
  /** For the ballots and receipts, and for the zip, once they are too large to hold. */
  scratch: Scratch;
  electionId: string;
  secretKey: Uint8Array;
  rules: RulesDocument;
  seed: string | null;
  log: RecordLogEntry[];
  /** Null for an uploaded file. */
  turnout: Turnout | null;
  /** If given, the record is checked against them instead of zipped. */
  published?: PublishedDigests;
}

/** Whoever starts the thread sees to its scratch file. */
export type RecordOrder = Omit<RecordTask, "scratch">;

export interface StoredResult {
  stage: number;
  outcome: CountResult;
  certificate: Buffer | null;
}

/** Until it is sent, its sealed files stay in the database, and its stretches in the scratch file. */
export interface PlannedZip {
  layout: ZipLayout<Uint8Array | Stretch>;
  size: number;
  /** Of the whole zip. */
  sha256: string;
}

/** `damage` says why the stored rows make no record at all. */
export type RecordOutcome = { zip: PlannedZip } | { report: RecordReport } | { damage: string };
