import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { readBallotFile } from "@/lib/formats";
import { areSimilar } from "@/lib/formats/similar-names";
import { readText, votesIn } from "./read";

test.each([
  ["José Núñez", "Jose Nunez", true],
  ["Smith, John", "John Smith", true],
  ["John Q. Smith", "John Smith", true],
  ["Pat O'Neil", "Pat ONeill", true],
  ["McGovern", "McGovren", true],
  ["Candidate 1", "Candidate 2", false],
  ["Option A", "Option B", false],
  ["Ann Lee", "Bob Lee", false],
  ["Al", "Bo", false],
])("%s and %s may be one person: %s", (one, other, similar) => expect(areSimilar(one, other)).toBe(similar));

describe("near-identical names", () => {
  const text = "3: [José Ruiz] > Bo > [Jose Ruiz]\n2: [Jose Ruiz]\n1: Nobody";

  test("are flagged and kept apart", async () => {
    const file = await readText(text);
    expect(file.similarNames).toEqual([[2, 3]]);
    expect(file.warnings).toEqual([expect.stringContaining('"Jose Ruiz" and "José Ruiz"')]);
  });

  test("can be merged, and a name dropped, with every row still accounted for", async () => {
    const file = await readText(text, { names: { "jose ruiz": "José Ruiz", Nobody: null } });
    expect(votesIn(file)).toEqual(["1: ", "2: José Ruiz", "3: José Ruiz>Bo"]);
    expect(file).toMatchObject({ rows: { read: 3, marked: 2, blank: 1 }, similarNames: [] });
    expect(file.adjustments.map(({ kind, count }) => [kind, count])).toEqual([
      ["merged-names", 3],
      ["dropped-name", 1],
    ]);
  });

  test("a name to change must be in the file", () =>
    expect(readText(text, { names: { Zed: null } })).rejects.toThrow('no candidate named "Zed"'));
});

describe("a file in a code page", () => {
  const blt = (names) =>
    `${names.length} 1\n1 1 0\n0\n${names.map((name) => `"${name}"\n`).join("")}"Club"\n`;
  const namesIn = (file) => file.candidates.map(({ name }) => name);

  test.each([
    ["windows-1252", ["Renée Müller", "Søren O’Hara", "Éloïse"]],
    ["macintosh", ["Renée Müller", "Søren O’Hara", "Éloïse"]],
    ["macintosh", ["José Muñoz"]],
    ["macintosh", ["Björn"]],
    ["windows-1250", ["Łukasz Wałęsa", "Jiří Dvořák"]],
    ["windows-1251", ["Иван Петров", "Мария Соколова"]],
  ])("is read as %s, with a warning: %j", async (page, names) => {
    const file = await readBallotFile(iconv.encode(blt(names), page));
    expect(namesIn(file)).toEqual(names);
    expect(file.warnings).toEqual([expect.stringContaining(page)]);
  });

  test("can be named", async () => {
    const file = await readBallotFile(iconv.encode(blt(["Čech"]), "windows-1250"), {
      encoding: "windows-1250",
    });
    expect([namesIn(file), file.warnings]).toEqual([["Čech"], []]);
  });

  test("is not assumed for UTF-8 with one bad byte", () => {
    const bytes = Buffer.concat([Buffer.from(blt(["Zoë", "René"])), Uint8Array.of(0xe9)]);
    return expect(readBallotFile(bytes)).rejects.toThrow("Line 7: the file is in UTF-8");
  });
});
