import { headingWord } from "@/lib/formats/sheet/list";
import type { TableRow } from "@/lib/formats/table";

// Matched against a heading in lower case, without accents, spaces or punctuation.
const HEADINGS = {
  email:
    /^(voters?|members?|primary|contact|work|home|personal)?(e?mails?(address(es)?|adresse|id)?1?|(adresse)?(courriel|e?mail)|correo(electronico)?)$/,
  firstName: /^(first(name)?|givennames?|forenames?|prenom|vorname)$/,
  lastName: /^(last(name)?|surname|familyname|nachname|apellidos?|nomdefamille)$/,
  name: /^((full|display|voters?|members?)?names?|(voter|member|elector|resident|shareholder|student|employee)s?|person|people|nom|nombre|nome|naam)$/,
  reference: /^((voter|member|membership|elector|student|employee|roll)?(id|number|no)|ref|reference)$/,
  group: /^((voter)?group|ward|district|constituency)$/,
  weight: /^((vote|voting)?weight)$/,
  language: /^((preferred|voters?)?lang(uage)?(preference|code)?|locale|idioma|lengua|langue|sprache)$/,
  postalAddress: /^(postal|mailing|street|home)?address$/,
};

export type RollField = keyof typeof HEADINGS;
export type RollColumns = Partial<Record<RollField, number>>;
export type Cells = Partial<Record<RollField, string>>;
/** The voters that a row describes, or why it describes none. */
export type RowReader = (row: TableRow) => Cells[] | string;

const FIELDS = Object.keys(HEADINGS) as RollField[];
const MOST_TITLE_ROWS = 10;
const SAMPLE_ROWS = 200;
/** As many as `findHeadings` and `mapColumns` look at. */
export const OPENING_ROWS = MOST_TITLE_ROWS + SAMPLE_ROWS;

export function holdsAddress(cell: string | undefined): boolean {
  return cell?.includes("@") ?? false;
}

export function fieldNamed(heading: string): RollField | undefined {
  const word = headingWord(heading);
  return FIELDS.find((field) => HEADINGS[field].test(word));
}

/** The row of headings, which a title may precede, or -1. */
export function findHeadings(rows: TableRow[]): number {
  let [best, mostNamed] = [-1, 0];
  for (const [index, { cells }] of rows.slice(0, MOST_TITLE_ROWS).entries()) {
    if (cells.some(holdsAddress)) break;
    const named = cells.filter(fieldNamed).length;
    if (named > mostNamed) [best, mostNamed] = [index, named];
  }
  return best;
}

/** Adds to `counts`, by column, the first email address of each row. */
export function countAddresses(rows: TableRow[], counts: number[] = []): number[] {
  for (const { cells } of rows) {
    const column = cells.findIndex(holdsAddress);
    if (column >= 0) counts[column] = (counts[column] ?? 0) + 1;
  }
  return counts;
}

/** The column that holds the most email addresses. */
export function findAddressColumn(counts: number[]): number | undefined {
  const most = counts.reduce((highest, count) => Math.max(highest, count), 0);
  return most > 0 ? counts.indexOf(most) : undefined;
}

export function mapColumns(headings: string[], body: TableRow[]): RollColumns {
  const fields = headings.map(fieldNamed);
  // Addresses under an unforeseen heading, or under plain "Address", are still addresses.
  const addressColumn = findAddressColumn(countAddresses(body.slice(0, SAMPLE_ROWS)));
  if (!fields.includes("email") && addressColumn !== undefined) fields[addressColumn] = "email";
  const columns: RollColumns = {};
  fields.forEach((field, index) => {
    if (field) columns[field] ??= index;
  });
  return columns;
}
