import type { CountProgress } from "@/lib/count";
import { describeProgress } from "./report";

const QUIET_START_MS = 500;
const CLEAR_LINE = "\r\u001b[K";

/** Progress on standard error: one line that rewrites itself on a terminal, and elsewhere only if asked for. */
export class ProgressLine {
  private readonly quietUntil = Date.now() + QUIET_START_MS;
  private showing = false;
  private explained = false;

  constructor(private readonly withoutTerminal: boolean) {}

  // The search never yields, so a handler for Ctrl-C would not run: the signal is left to end the process.
  readonly show = (progress: CountProgress): void => {
    // Formatting the first number loads the locale's data, which a quick count need not wait for.
    if (Date.now() < this.quietUntil) return;
    this.showText(describeProgress(progress), "Counting. Ctrl-C cancels the count, and gives no result.");
  };

  /** `explanation` comes once, above the first line on a terminal. */
  showText(line: string, explanation: string): void {
    if (Date.now() < this.quietUntil) return;
    if (!process.stderr.isTTY) {
      if (this.withoutTerminal) console.error(line);
      return;
    }
    if (!this.explained) console.error(explanation);
    this.explained = this.showing = true;
    process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  }

  readonly clear = (): void => {
    if (this.showing) process.stderr.write(CLEAR_LINE);
    this.showing = false;
  };

  readonly announce = (line: string): void => {
    this.clear();
    console.error(line);
  };
}
