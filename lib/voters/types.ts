export interface RollProblem {
  /** The line of the file on which the row starts. */
  line: number;
  /** The row as it was read. */
  text: string;
  reason: string;
}

export interface RollReport {
  added: number;
  duplicates: RollProblem[];
  rejected: RollProblem[];
  /** Headings that named nothing a roll holds. */
  ignoredColumns: string[];
  /** Sentences on what was assumed, such as a code page. */
  warnings: string[];
}

export interface VoterView {
  id: string;
  name: string | null;
  email: string | null;
  reference: string | null;
  group: string | null;
  weight: number;
  voted: boolean;
}

export interface VoterCode {
  name: string | null;
  email: string | null;
  reference: string | null;
  code: string;
  link: string;
}
