import { describe, expect, test } from "vitest";
import { readText, votesIn } from "./read";

const RANKED = ["1: ", "2: Cy", "4: Ana>Bo"];
const preflib = (type, voters, ...lines) =>
  [`# TITLE: Club`, `# DATA TYPE: ${type}`, "# NUMBER ALTERNATIVES: 3", `# NUMBER VOTERS: ${voters}`]
    .concat(
      ["Ana", "Bo", "Cy"].map((name, at) => `# ALTERNATIVE NAME ${at + 1}: ${name}`),
      lines,
    )
    .join("\n");
const SCOT_ELEX =
  '3,2,\n4,1,2,\n2,3,\n1,\n"Candidate 1","Ana","Green",\n"Candidate 2","Bo","",\n"Candidate 3","Cy","",\n"Ward 1",\n';

test.each([
  ["preflib", preflib("soi", 7, "4: 1,2", "2: 3", "1:")],
  ["preflib", "3\n1,Ana\n2,Bo\n3,Cy\n7,7,3\n4,1,2\n2,3\n1\n"],
  ["scot-elex", SCOT_ELEX],
  ["scot-elex", SCOT_ELEX.replaceAll(",", ";")],
  ["scot-elex", `Ward 1\n${SCOT_ELEX.replace(/(?<!Candidate |Ward )\d/g, `" $& "`)}`],
  ["abif", "4: Ana > Bo\n2: Cy\n1:\n"],
  ["abif", '# club\n{title: "Club"}\n=A:[Ana]\n="b":[Bo]\n=C:"Cy"\n4:A>"b" # most\n2 * [CY]\n1: # blank'],
  ["blt", 'Club election\n\n3 2\n4 1 2 0\n2 3 0\n1 0\n0\n"Ana"\n"Bo"\n"Cy"\n"Club"'],
])("%s is recognised: %j", async (format, text) => {
  for (const saved of [text, `\ufeff${text.replaceAll("\n", " \r\n\r\n")}`]) {
    const file = await readText(saved);
    expect([file.format, votesIn(file)]).toEqual([format, RANKED]);
    expect(file.rows).toEqual({ read: 3, marked: 2, blank: 1, setAside: [] });
  }
});

describe("PrefLib", () => {
  test("braces are equal ranks", async () => {
    expect(votesIn(await readText(preflib("toc", 2, "2: {1, 3}, 2")))).toEqual(["2: Ana=Cy>Bo"]);
  });

  test("two categories are approvals, and more are ranks or scores", async () => {
    const two = preflib("cat", 3, "# NUMBER CATEGORIES: 2", "2: {1,2},3", "1: {},{1,2,3}");
    expect(votesIn(await readText(two))).toEqual(["1: ", "2: Ana Bo"]);
    const three = preflib("cat", 2, "# NUMBER CATEGORIES: 3", "2: 2,{},{1,3}");
    expect(votesIn(await readText(three))).toEqual(["2: Bo>Ana=Cy"]);
    expect(votesIn(await readText(three, { ballot: "rating" }))).toEqual(["2: Bo/2"]);
  });
});

describe("ABIF", () => {
  test.each([
    ["3: A/5, B/2, C/0", undefined, "3: A/5 B/2"],
    ["3: A/5, B/2, C/5", "ranked", "3: A=C>B"],
    ["3: A/5 > B/2 = C/2", undefined, "3: A>B=C"],
    ["3: A/5 > B/2 = C/2", "rating", "3: A/5 B/2 C/2"],
    ["3: A/1, B/0", "approval", "3: A"],
    ["3: A, B", undefined, "3: A B"],
  ])("%s read as %s", async (text, ballot, votes) =>
    expect(votesIn(await readText(text, { ballot }))).toEqual([votes]),
  );

  test("with no list, candidates are in order of name, under their commonest spelling", async () => {
    const file = await readText("1: ZOË > Al\n1: Zoe\u0308\n1: Zoë > Al\n1: Zoë");
    expect(file.candidates).toEqual([
      { id: 1, name: "Al" },
      { id: 2, name: "Zoë" },
    ]);
  });
});

test.each([
  [preflib("soi", 7, "4: 1,2"), "declares 7 voters, but its ballots add up to 4"],
  [preflib("soc", 4, "4: 1,2"), "Line 8: a soc file ranks all 3"],
  [preflib("toi", 4, "4: 1,{2,"), 'Line 8: "{2," is not an order'],
  [preflib("soi", 4, "4: 1 2"), "Line 8: a ballot looks like"],
  [preflib("soi", 4, "4: 1,9"), "Line 8: 9 is not a candidate"],
  [preflib("wmd", 4, "4: 1"), "hold no ballots"],
  [SCOT_ELEX.replace('"Ward 1",\n', ""), "cut short"],
  [SCOT_ELEX.replace("2,3,", "2,4,"), "Line 3: 4 is not a candidate"],
  ["=A:[Ana]\n3: A > B", 'Line 2: "B" is not one of the candidates declared'],
  ["3: A > B\n2: A >", "Line 2: a candidate is due"],
  ["3: A/5, B/2\n2: A/1, B", 'Line 2: "B" has no score'],
  ["3: A/2.5", 'a score is a whole number, not "2.5"'],
  ["3: A > B\n2: A, B", "Line 2: a comma gives no order"],
  ["{ballotcount: 5}\n3: A > B", "declares 5 ballots"],
  ["%PDF-1.7", "This is a PDF"],
])("%j is refused", (text, cause) => expect(readText(text)).rejects.toThrow(cause));

test("ranks cannot be read as scores", () =>
  expect(readText("3: A > B", { ballot: "rating" })).rejects.toThrow("holds no scores"));
