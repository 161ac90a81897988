import { strToU8, zipSync } from "fflate";

const escaped = (text: string): string => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** A sheet's XML rows, with every cell an inline string. */
export const inlineRows = (rows: string[][]): string =>
  rows
    .map(
      (row) =>
        `<row>${row.map((cell) => `<c t="inlineStr"><is><t>${escaped(cell)}</t></is></c>`).join("")}</row>`,
    )
    .join("");

/** An xlsx file from each sheet's XML rows. Style 1 has the number format 00000. */
export function workbook(sheets: Record<string, string>, sharedItems = "", level: 0 | 6 = 6): Uint8Array {
  const names = Object.keys(sheets);
  const link = (id: string, type: string, target: string): string =>
    `<Relationship Id="${id}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${type}" Target="${target}"/>`;
  const links = names.map((_, at) => link(`s${at}`, "worksheet", `worksheets/${at}.xml`)).join("");
  const parts: Record<string, string> = {
    "_rels/.rels": `<Relationships>${link("w", "officeDocument", "xl/workbook.xml")}</Relationships>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links}${link("t", "sharedStrings", "/xl/strings.xml")}${link("f", "styles", "styles.xml")}</Relationships>`,
    "xl/workbook.xml": `<workbook><sheets>${names.map((name, at) => `<sheet name="${name}" r:id="s${at}"/>`).join("")}</sheets></workbook>`,
    "xl/strings.xml": `<sst>${sharedItems}</sst>`,
    "xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
  };
  names.forEach(
    (name, at) =>
      (parts[`xl/worksheets/${at}.xml`] = `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`),
  );
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])), {
    level,
  });
}
