import type { Language } from "@/lib/languages/types";
import type { MailKind, MailStatus } from "./mail/types";

export interface RollProblem {
  /** The line of the file on which the row starts. */
  line: number;
  /** The row as it was read. */
  text: string;
  reason: string;
}

export interface RollVoter {
  name: string | null;
  email: string | null;
  reference: string | null;
  postalAddress: string | null;
  group: string | null;
  weight: number;
  /** Of their mail and letter. Null for the election's. */
  language: string | null;
}

export const VOTER_FIELDS = [
  "name",
  "email",
  "reference",
  "postalAddress",
  "group",
  "weight",
  "language",
] as const;

/** A voter's entry as it was typed. An empty text clears a field. */
export type VoterInput = Partial<Record<keyof RollVoter, string>>;

export interface RollReport {
  added: number;
  duplicates: RollProblem[];
  rejected: RollProblem[];
  /** Headings that named nothing a roll holds. */
  ignoredColumns: string[];
  /** Sentences on what was assumed, such as a code page, and on what deserves a second look. */
  warnings: string[];
}

export interface FoundColumn {
  heading: string;
  field: keyof RollVoter | "firstName" | "lastName";
}

export interface RollPreview extends Omit<RollReport, "added"> {
  toAdd: number;
  withoutEmail: number;
  /** Empty where the roll has no headings. */
  columns: FoundColumn[];
  firstRows: (RollVoter & { line: number })[];
}

export interface Delivery {
  kind: MailKind;
  status: MailStatus;
  lastError: string | null;
}

export interface VoterView extends RollVoter {
  id: string;
  /** Whether they have cast a ballot online. */
  voted: boolean;
  votedOnPaper: boolean;
  /** The latest message to their present address. */
  delivery: Delivery | null;
}

export const VOTER_FILTERS = ["voted", "not-voted", "paper", "no-email", "mail-failed", "changed"] as const;
export type VoterFilter = (typeof VOTER_FILTERS)[number];

export interface RollSummary {
  groups: string[];
  /** How many voters' codes an administrator may see. */
  exportable: number;
  /** How many of those have no postal address. */
  unaddressed: number;
  warnings: string[];
}

export type ChangeFlag = "official-address" | "address-used-before" | "email-removed" | "had-voted";

export interface VoterChangeView {
  voterId: string;
  voter: Pick<RollVoter, "name" | "email" | "reference">;
  kind: "added" | "address" | "code";
  logSequence: number;
  at: Date;
  actor: string | null;
  reason: string | null;
  oldEmail: string | null;
  newEmail: string | null;
  oldPostalAddress: string | null;
  newPostalAddress: string | null;
  flags: ChangeFlag[];
}

export interface VoterCode extends Omit<RollVoter, "weight"> {
  code: string;
  link: string;
}

export type CodeBatches = AsyncIterable<VoterCode[]> | VoterCode[][];

export interface LetterText {
  language: Pick<Language, "code" | "direction">;
  heading: string;
  greeting: string;
  opening: string[];
  scan: string;
  qrLabel: string;
  type: string;
  closing: string[];
}

export interface Letter extends VoterCode {
  text: LetterText;
  /** The link as a QR code, in SVG. */
  qr: string;
}
