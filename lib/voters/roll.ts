import { MAX_VOTERS } from "@/lib/count/limits";
import { invalidField, isStorable } from "@/lib/elections/input";
import { NOT_A_NAME, readList } from "@/lib/formats/sheet/list";
import type { TableRow } from "@/lib/formats/table";
import { findLanguage, installedInWords } from "@/lib/languages";
import { Refusal } from "@/lib/platform/refusal";
import {
  fieldNamed,
  findHeadings,
  holdsAddress,
  mapColumns,
  type RollColumns,
  type RollField,
  type Cells,
  type RowReader,
} from "./roll-columns";
import { readerByContent } from "./roll-content";
import type { FoundColumn, RollProblem, RollVoter } from "./types";

/** For a whole roll, so that the count's totals stay exact. */
export const MAX_WEIGHT = 1_000_000_000;
const MAX_CELL_LENGTH = 254;
const MAX_POSTAL_LENGTH = 1000;
/** Leaves room for titles and headings above a full roll. */
const MAX_ROWS = MAX_VOTERS + 100;
const EMAIL_ADDRESS = /^[^\s@<>(),;:"\\]+@([\p{L}\p{N}-]+\.)+[\p{L}\p{N}-]{2,}$/u;
const NAMED_ADDRESS = /^([^<>]*)<([^<>]*)>$/;
const TOTAL = /^(grand |sub)?totals?:?$/i;
const RUNAWAY_CELL = "A cell runs over several lines. Check its quotation marks.";

export interface RollEntry {
  row: TableRow;
  voter: RollVoter;
}

export interface Roll {
  entries: RollEntry[];
  rejected: RollProblem[];
  columns: FoundColumn[];
  ignoredColumns: string[];
  warnings: string[];
}

export function problemWith({ line, cells }: TableRow, reason: string): RollProblem {
  return { line, text: cells.join(", ").slice(0, 200).toWellFormed(), reason };
}

export function tooManyVoters(): Refusal {
  const message = `An election can have at most ${MAX_VOTERS.toLocaleString("en")} voters.`;
  return new Refusal("too-large", "too-many-voters", message);
}

function tidy(cell: string | undefined): string | null {
  return cell?.normalize().replace(/\s+/g, " ").trim() || null;
}

/** The voter that the cells describe, or why they describe none. */
export function toVoter(cells: Cells): RollVoter | string {
  const { postalAddress = "", ...shortCells } = cells;
  const short = Object.values(shortCells);
  if (![...short, postalAddress].every(isStorable)) return "The row holds a control character.";
  if (short.some((cell) => cell.includes("\n"))) return RUNAWAY_CELL;
  if (short.some((cell) => cell.length > MAX_CELL_LENGTH) || postalAddress.length > MAX_POSTAL_LENGTH) {
    return `A cell is longer than ${MAX_CELL_LENGTH} characters (${MAX_POSTAL_LENGTH} for a postal address).`;
  }
  const [, displayName, address = cells.email] = NAMED_ADDRESS.exec(cells.email ?? "") ?? [];
  const email = tidy(address?.replace(/^mailto:|\p{Cf}/giu, ""))?.toLowerCase() ?? null;
  if (email && !EMAIL_ADDRESS.test(email)) return `“${cells.email}” is not an email address.`;
  const weight = Number(cells.weight || 1);
  if (!/^\d*(\.0)?$/.test(cells.weight ?? "") || weight < 1 || weight > MAX_WEIGHT) {
    return `The weight must be a whole number from 1 to ${MAX_WEIGHT}, in digits alone, not “${cells.weight}”.`;
  }
  const fullName = [cells.firstName || cells.name, cells.lastName || (cells.firstName && cells.name)].join(
    " ",
  );
  const hasBothForms = cells.name && cells.firstName && cells.lastName;
  const name = tidy(hasBothForms ? cells.name : fullName) ?? tidy(displayName?.replaceAll('"', ""));
  const reference = tidy(cells.reference);
  if (!email && reference?.startsWith("```")) return "This is not a voter's ID.";
  if (!email && TOTAL.test(reference ?? "")) return "This is a row of totals.";
  if (!email && TOTAL.test(name ?? "")) return `“${name}” does not look like a voter's name.`;
  if (!email && !reference) {
    if (!name) return "The row has no name, email address or ID.";
    if (NOT_A_NAME.test(name)) return `“${name}” does not look like a voter's name.`;
  }
  const language = (cells.language && findLanguage(cells.language)) || null;
  return {
    name,
    email,
    reference,
    postalAddress: postalAddress || null,
    group: tidy(cells.group),
    weight,
    language,
  };
}

/** A language that is not installed must not keep anyone off the roll. */
function languageWarnings(entries: RollEntry[], column: number | undefined): string[] {
  if (column === undefined) return [];
  const unserved = entries.filter(({ row, voter }) => row.cells[column] && !voter.language);
  if (unserved.length === 0) return [];
  const { line, cells } = unserved[0].row;
  const who = unserved.length === 1 ? "1 voter has" : `${unserved.length.toLocaleString("en")} voters have`;
  return [
    `${who} a language that is not installed, such as “${cells[column]}” on line ${line}, and will get mail and letters in the election’s language. Installed: ${installedInWords()}.`,
  ];
}

function readerByHeadings(headings: string[], columns: RollColumns): RowReader {
  const headingsText = headings.join().toLowerCase();
  const width = Math.max(headings.length, (columns.email ?? 0) + 1);
  return ({ cells }) => {
    if (cells.join().toLowerCase() === headingsText) return [];
    if (cells.length > width)
      return `The row has ${cells.length} cells, but the headings name only ${width}.`;
    return [
      Object.fromEntries(Object.entries(columns).map(([field, column]) => [field, cells[column] ?? ""])),
    ];
  };
}

export function readRoll(source: Uint8Array | string): Roll {
  const list = readList(source, MAX_ROWS, (cell) => fieldNamed(cell) !== undefined);
  const { rows, warnings } = list;
  if (rows.length === MAX_ROWS) throw tooManyVoters();
  const headingsAt = findHeadings(rows);
  const headings: string[] | undefined = rows[headingsAt]?.cells;
  const body = rows.slice(headingsAt + 1);
  if (body.length === 0) throw invalidField("roll", "The roll lists no voters.");

  const columns = headings ? mapColumns(headings, body) : {};
  const read = headings ? readerByHeadings(headings, columns) : readerByContent(list);
  const used = Object.values(columns);
  const roll: Roll = {
    entries: [],
    warnings,
    columns: (Object.keys(columns) as RollField[]).map((field) => ({
      field,
      heading: headings?.[columns[field] ?? 0] ?? "",
    })),
    rejected: rows
      .slice(0, Math.max(headingsAt, 0))
      .map((row) => problemWith(row, "The line is above the headings.")),
    ignoredColumns: headings?.filter((heading, column) => heading && !used.includes(column)) ?? [],
  };
  for (const row of body) {
    // A stray quotation mark can swallow the next voters into a cell that nothing else checks.
    const found = row.cells.some((cell) => cell.includes("\n") && holdsAddress(cell))
      ? RUNAWAY_CELL
      : read(row);
    for (const voter of typeof found === "string" ? [found] : found.map(toVoter)) {
      if (typeof voter === "string") roll.rejected.push(problemWith(row, voter));
      else roll.entries.push({ row, voter });
    }
  }
  roll.warnings.push(...languageWarnings(roll.entries, columns.language));
  return roll;
}
