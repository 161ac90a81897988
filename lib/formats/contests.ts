import { ContestNeeded } from "./errors";
import { nameKey } from "./names";

/** The index of the contest to read. */
export function chooseContest(contests: string[], asked: string | undefined): number {
  if (asked === undefined && contests.length === 1) return 0;
  const named = contests.filter((name) => asked !== undefined && nameKey(name) === nameKey(asked));
  if (named.length === 1) return contests.indexOf(named[0]);
  if (/^\d+$/.test(asked ?? "") && Number(asked) >= 1 && Number(asked) <= contests.length)
    return Number(asked) - 1;
  throw new ContestNeeded(contests, asked);
}
