import { BallotCollector } from "../collector";
import { FormatError } from "../errors";
import { excerpt } from "../lines";
import type { TableRow } from "../table";
import type { ParsedBallots, ReadOptions } from "../types";
import { candidateColumnReader } from "./candidate-columns";
import { REPEATED_HEADINGS } from "./headings";
import { describe, labelOf, settledColumns, unclear, type Column, type Layout } from "./layout";
import { SPOILT, wholeNumber } from "./marks";
import { rankColumnReader } from "./rank-columns";
import { checkCountIsOfVoters, checkRowsAreBallots } from "./shape";
import { StrayRows } from "./stray-rows";

/** After this many rows of one width, a shorter last one is no accident of typing. */
const ROWS_THAT_SET_A_WIDTH = 10;

function weightIn(layout: Layout, column: Column, { cells, line }: TableRow): number {
  const cell = cells[column.at] ?? "";
  const weight = wholeNumber(cell);
  if (weight !== undefined) return weight;
  const found = cell ? `holds ${excerpt(cell)}` : "is empty";
  throw unclear(
    layout,
    `${labelOf(column)} ${found}, but a count is a whole number in digits alone. Correct the cell, or say what the column holds.`,
    line,
  );
}

/** A sentence alone in a column of ids or counts, such as "Exported on 3 May". */
function noteTest({ columns }: Layout): (row: TableRow) => boolean {
  const isSentence = (cell: string): boolean => /\p{L}\S* \S+ \S/u.test(cell.slice(0, 200));
  const plain = columns.map(
    ({ role, values }) =>
      (role.holds === "nothing" || role.holds === "count") &&
      values.filter(isSentence).length < values.length / 2,
  );
  // Dashes alone are a blank ballot, unless its id or count is a dash too.
  const isRuled = (cells: string[]): boolean =>
    plain[0] && cells.length > 1 && cells.every((cell) => cell === "-");
  return ({ cells }) =>
    isRuled(cells) ||
    (plain[cells.length - 1] &&
      cells.findIndex(Boolean) === cells.length - 1 &&
      isSentence(cells[cells.length - 1]));
}

/** A word such as "Spoilt" in place of all the marks, or as the ballot's status. */
function spoiltTest(layout: Layout, columns: Column[]): (row: TableRow) => boolean {
  const statuses = layout.columns.filter(
    ({ role, heading }) => role.holds === "nothing" && /^((ballot|paper) )?(status|validity)$/i.test(heading),
  );
  return ({ cells }) =>
    statuses.some(({ at }) => SPOILT.test(cells[at] ?? "")) ||
    (columns.every(({ at }) => !cells[at] || SPOILT.test(cells[at])) && columns.some(({ at }) => cells[at]));
}

/** Reads one contest, and accounts for every row but the headings. */
export function readContest(
  layout: Layout,
  contest: string | undefined,
  options: ReadOptions,
): Omit<ParsedBallots, "format"> {
  checkRowsAreBallots(layout);
  const columns = settledColumns(layout, contest);
  const collector = new BallotCollector(options);
  const reader = (columns[0].role.holds === "rank" ? rankColumnReader : candidateColumnReader)(
    layout,
    columns,
    collector,
    options,
  );
  const count = layout.columns.find(({ role }) => role.holds === "count");
  if (count) checkCountIsOfVoters(layout, count, columns);
  const unheaded = layout.columns.filter(
    ({ heading, values, corrected }) => !heading && values.length === 0 && !corrected,
  );
  const isNote = noteTest(layout);
  const isSpoilt = spoiltTest(layout, columns);
  const strays = new StrayRows(layout, columns);
  let last: TableRow | undefined;
  let [voters, sumLine, fullWidth, fullRows, shortRows, lastWidth] = [0, 0, 0, 0, 0, 0];

  layout.sheet.scan((row, width) => {
    const { cells, line } = row;
    if (line === layout.headings.line) return void (fullWidth = width);
    const reason = layout.whyNotBallot(row) ?? (isNote(row) ? "it is a note" : undefined);
    if (reason === REPEATED_HEADINGS) strays.checkAboveHeadings();
    if (reason) return collector.setAside(reason, line);
    if (isSpoilt(row)) return collector.setAside("it is marked as spoilt", line);
    const stray =
      cells.length > layout.columns.length ? cells.length - 1 : unheaded.find(({ at }) => cells[at])?.at;
    if (stray !== undefined) {
      throw new FormatError(
        `column ${stray + 1} holds ${excerpt(cells[stray])}, but has no heading. Add one, or put quotation marks round a cell that has a comma.`,
        line,
      );
    }
    // A stray quotation mark can swallow the ballots below it.
    if (columns.some(({ at }) => cells[at]?.includes("\n") && /\n[^]*[,;\t\n]/.test(cells[at]))) {
      throw new FormatError("a cell runs over several lines. Check its quotation marks.", line);
    }
    const weight = count ? weightIn(layout, count, row) : 1;
    if (weight === voters && fullRows + shortRows > 1 && count && cells.filter(Boolean).length === 1)
      sumLine = line;
    voters += weight;
    reader.read(row);
    strays.ballot(row);
    collector.endBallot(weight, line);
    if (width < fullWidth) shortRows++;
    else fullRows++;
    [last, lastWidth] = [row, width];
  }, options.onProgress);

  if (sumLine === last?.line && !layout.declared) {
    throw new FormatError(
      'the last row could be a total or blank ballots. Delete it, or put "Total" or "blank" in it.',
      sumLine,
    );
  }
  if (
    layout.sheet.endsAbruptly &&
    lastWidth < fullWidth &&
    shortRows === 1 &&
    (fullRows >= ROWS_THAT_SET_A_WIDTH || layout.declared)
  ) {
    throw new FormatError(
      "the last row is shorter than all the others, so the file looks cut short. If it is whole, add a line end.",
      last?.line,
    );
  }
  const found = collector.finish();
  const unknown = layout.columns.filter((column) => column.unknown).map(labelOf);
  return {
    ...found,
    candidates: reader.finish(found.ballots, last),
    ballotType: reader.ballotType,
    namesGathered: reader.namesGathered,
    withdrawn: [],
    warnings: [
      ...reader.warnings,
      ...strays.checkFooter(),
      ...(unknown.length > 0 ? [`Not read as votes or counts: ${unknown.join(", ")}.`] : []),
    ],
    table: describe(layout),
  };
}
