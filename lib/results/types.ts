import type { CountProgress, CountResult, VacancyRecord } from "@/lib/count/types";

export type RunProgress =
  | { step: "unsealing"; done: number; total: number }
  | { step: "counting"; contestId: string; done: number; total: number; search: CountProgress | null };

export interface RunView {
  kind: "count" | "vacancy" | "recount";
  status: "queued" | "running" | "awaiting-draw" | "complete" | "failed" | "cancelled";
  progress: RunProgress | null;
  /** Why it failed, fit to show. */
  error: string | null;
  /** The tie that waits for a public draw. Each body lists candidate ids. */
  draw: { contestId: string; levelName: string; tied: number[][] } | null;
  createdAt: Date;
  finishedAt: Date | null;
}

export interface VacancyView extends VacancyRecord {
  reason: string;
  recordedAt: Date;
  /** Each level after this vacancy. */
  levels: CountResult["levels"];
}

export interface ContestResults {
  id: string;
  title: string;
  /** The count as it was made. */
  elected: CountResult;
  /** The body today, after every vacancy. */
  present: CountResult;
  /** Oldest first. */
  history: VacancyView[];
}
