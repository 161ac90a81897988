import { labelOf, unclear, type Column, type Layout } from "./layout";
import { readMark, wholeNumber } from "./marks";

const CANDIDATE = /^(candidate|nominee|option)s?( names?)?$/i;
const NUMBERED_VOTER = /^(voter|ballot|paper|respondent|member)[ #_-]*\d+$/i;
export const VOTER_ID = /^(voter|ballot|paper|respondent|response|member)[ _]?(id|no\.?|number|#)?$/i;
const MARK = /^(rank(ing)?|preference|score|rating|points)$/i;
const NOT_A_NAME =
  /^(rank(ing)?|preference|score|rating|points|age|shares|spoil(t|ed)|rejected|void|informal|blank|abstain(ed)?|abstentions?|verified|checked|counted|signed|paid|eligible|present|proxy|postal|consent|average|total .*)$/i;
const STATEMENT = /\?$|^I (am|have|confirm|agree|accept|declare|certify|understand|consent)\b/i;
const ROWS_THAT_SHOW_A_PATTERN = 3;

const holdsMarks = ({ values }: Column): boolean =>
  values.length > 0 && values.every((cell) => readMark(cell));

/** Refuses a table whose rows are candidates or single marks, since each would be counted as a voter. */
export function checkRowsAreBallots(layout: Layout): void {
  const { columns, declared } = layout;
  if (declared || columns.some(({ role, list }) => role.holds === "rank" && !list)) return;
  const guessed = columns.filter(({ corrected }) => !corrected);
  const names = guessed.find(
    (column) => CANDIDATE.test(column.heading) && column.values.some((cell) => !readMark(cell)),
  );
  const marks = guessed.filter(holdsMarks);
  const repeatsVoters = guessed.some(
    ({ heading, values }) => VOTER_ID.test(heading) && new Set(values).size < values.length,
  );
  if (names && (repeatsVoters || marks.some(({ heading }) => MARK.test(heading)))) {
    throw unclear(
      layout,
      `${labelOf(names)} gives each mark a row of its own. Rearrange the table so that each ballot is one row, as a pivot table does.`,
    );
  }
  if (
    marks.filter(({ heading }) => NUMBERED_VOTER.test(heading)).length > 1 ||
    (names && marks.some(({ role }) => role.holds === "candidate"))
  ) {
    throw unclear(
      layout,
      "the table seems to have a row for each candidate and a column for each voter. Transpose it, so that each ballot is one row.",
    );
  }
}

/** A box that every voter ticks, such as "I am a member", would otherwise win a seat. */
export function checkHeadingsAreNames(layout: Layout, columns: Column[]): void {
  if (layout.declared) return;
  const allAsk = columns.every(({ heading }) => STATEMENT.test(heading));
  const odd = columns.find(
    ({ heading, corrected }) =>
      !corrected && (NOT_A_NAME.test(heading) || (!allAsk && STATEMENT.test(heading))),
  );
  if (!odd) return;
  throw unclear(
    layout,
    `${labelOf(odd)} has marks, but its heading does not look like a candidate's name. Rename or delete it, or say what it holds.`,
  );
}

/** "Votes" can also head a check on how many marks each voter made. */
export function checkCountIsOfVoters(layout: Layout, count: Column, columns: Column[]): void {
  const { declared, sample } = layout;
  if (declared || count.corrected || sample.length < ROWS_THAT_SHOW_A_PATTERN) return;
  if (!/votes|^((vote )?count|tally)$/i.test(count.heading)) return;
  if (!count.values.some((cell) => Number(cell) > 1)) return;
  const addsUp = (worth: (cell: string) => number): boolean =>
    sample.every(
      ({ cells }) =>
        wholeNumber(cells[count.at] ?? "") ===
        columns.reduce((sum, { at }) => sum + worth(cells[at] ?? ""), 0),
    );
  const asMark = (cell: string): number => Number(readMark(cell)?.kind !== "none" && wholeNumber(cell) !== 0);
  if (!addsUp(asMark) && !addsUp((cell) => wholeNumber(cell) ?? 0)) return;
  throw unclear(
    layout,
    `${labelOf(count)} equals the marks in each row, so it may not be a count of voters. Delete it, or say what it holds.`,
  );
}
