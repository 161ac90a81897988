import { FormatError } from "../errors";
import { MAX_COLUMNS, type RowVisitor } from "../table";
import { showNumber } from "./number-format";
import { CellText, scanXml } from "./xml";
import { damagedWorkbook, type ZipEntry } from "./zip";

export interface SharedParts {
  strings: string[];
  /** The number format of each cell style, where it is not built in. */
  formats: (string | undefined)[];
}

/** "C7" is in column 2. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) > 64; at++)
    column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}

function shownValue(stored: string, type: string, style: number, shared: SharedParts): string {
  if (type === "n") return showNumber(stored, shared.formats[style]);
  if (type === "b") return stored === "1" || stored === "true" ? "TRUE" : "FALSE";
  if (type !== "s") return stored;
  const text: string | undefined = shared.strings[Number(stored)];
  if (text === undefined) throw damagedWorkbook();
  return text;
}

export function scanWorksheet(
  entry: ZipEntry,
  shared: SharedParts,
  visit: RowVisitor,
  onProgress?: (part: number) => void,
): void {
  const content = new CellText();
  let cells: string[] = [];
  let [line, column, style, type] = [0, -1, 0, "n"];
  let [hasFormula, hasValue, wanted] = [false, false, true];

  function endCell(): void {
    const stored = content.take();
    if (hasFormula && stored === "" && !(hasValue && type === "str")) {
      throw new FormatError(
        `the formula in column ${column + 1} has no saved value. Open the workbook and save it again.`,
        line,
      );
    }
    const value = stored && shownValue(stored, type, style, shared);
    if (value === "") return;
    if (column < cells.length || column >= MAX_COLUMNS) throw damagedWorkbook();
    while (cells.length < column) cells.push("");
    cells.push(value);
  }

  scanXml(entry, {
    open(tag, attributes) {
      content.open(tag);
      if (tag === "c") {
        column = attributes.r ? columnOf(attributes.r) : column + 1;
        type = attributes.t ?? "n";
        style = Number(attributes.s ?? 0);
        hasFormula = hasValue = false;
      } else if (tag === "v") hasValue = true;
      else if (tag === "f") hasFormula = true;
      else if (tag === "row") {
        line = Number(attributes.r) || line + 1;
        column = -1;
        cells = [];
      }
    },
    text: (text) => content.add(text),
    close(tag) {
      content.close(tag);
      if (!wanted) return;
      if (tag === "c") endCell();
      else if (tag === "row" && cells.length > 0) wanted = visit({ line, cells }, cells.length) !== false;
    },
    proceed(part) {
      onProgress?.(part);
      return wanted;
    },
  });
}
