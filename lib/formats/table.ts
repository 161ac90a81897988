import { CsvError, parse } from "csv-parse/sync";
import { FormatError } from "./errors";

export interface TableRow {
  /** The line on which the row starts, from 1. A quoted cell may run over several. */
  line: number;
  /** Trimmed, and without the empty cells at the end of the row. */
  cells: string[];
}

// In order of preference: a comma is the likeliest to be part of a cell.
const DELIMITERS = ["\t", ";", "|", ","];
const SAMPLE_LENGTH = 20_000;
const DECLARED_DELIMITER = /^"?sep=(.)"?$/im;

/** The delimiter that appears on the most lines, outside quotes. */
function detectDelimiter(text: string): string {
  const lines = text
    .slice(0, SAMPLE_LENGTH)
    .replace(/"[^"]*"/g, "x")
    .split("\n")
    .map((line) => line.trim());
  const reach = DELIMITERS.map((delimiter) => lines.filter((line) => line.includes(delimiter)).length);
  const widest = Math.max(...reach);
  return widest === 0 ? "\t" : DELIMITERS[reach.indexOf(widest)];
}

/** Reads CSV, TSV or text pasted from a spreadsheet, skipping empty rows. Stops after `maxRows`. */
export function readTable(source: string, maxRows = Infinity): TableRow[] {
  const text = source.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  const declared = DECLARED_DELIMITER.exec(text.split("\n", 1)[0])?.[1];
  const rows: TableRow[] = [];
  const enough = new Error("The row limit is reached.");
  let nextLine = 1;

  function collect(record: string[]): null {
    const line = nextLine;
    nextLine += record.reduce((lines, cell) => lines + (cell.match(/\n/g)?.length ?? 0), 1);
    // The parser keeps a cell's quotes when a space follows the closing one.
    const cells = record.map((cell) => cell.replace(/^"([^"]*)"\s+$/, "$1").trim());
    while (cells.at(-1) === "") cells.pop();
    if (cells.length > 0 && !(declared && line === 1)) rows.push({ line, cells });
    if (rows.length >= maxRows) throw enough;
    return null;
  }

  try {
    parse(text, {
      delimiter: declared ?? detectDelimiter(text),
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      ltrim: true,
      on_record: collect,
    });
  } catch (error) {
    if (error === enough) return rows;
    if (!(error instanceof CsvError)) throw error;
    throw new FormatError(`Line ${nextLine}: a quotation mark opens a cell and nothing closes it.`);
  }
  return rows;
}
