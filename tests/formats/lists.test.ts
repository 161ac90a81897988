import { expect, test } from "vitest";
import { readCandidateList } from "@/lib/formats/candidate-list";
import { readRoll } from "@/tests/support/roll";
import { inlineRows, workbook } from "@/tests/support/workbook";

test.each([
  "Name,Party,Statement\nAnn Lee,Green,Hello\nBob Ray",
  "Nominees 2024\n\nNo;Surname;First name;Affiliation;Bio\n1;Lee;Ann;Green;Hello\n2;Ray;Bob\nTotal;2",
  "Ann Lee\tGreen\tHello\nBob Ray",
  workbook({
    Notes: inlineRows([["Draft"]]),
    List: inlineRows([["Candidate", "Party", "Statement"], ["Ann Lee", "Green", "Hello"], ["Bob Ray"]]),
  }),
])("candidate list %# names Ann and Bob", (source) => {
  expect(readCandidateList(source).candidates).toEqual([
    { name: "Ann Lee", party: "Green", statement: "Hello" },
    { name: "Bob Ray" },
  ]);
});

test("a candidate list keeps a typed comma, and refuses a name given twice", () => {
  expect(readCandidateList("Doe, Jane\nRay, Bob").candidates).toEqual([
    { name: "Doe, Jane" },
    { name: "Ray, Bob" },
  ]);
  expect(() => readCandidateList("Ann\nBob\nANN")).toThrow(/Line 3: .* also on line 1/);
});

test.each([
  ["Doe, Jane\nVan Dyke, Mary Ann", ["Doe, Jane", "Van Dyke, Mary Ann"], []],
  ["Ann Lee\nBob,1,2,3\nCy Ray", ["Ann Lee", "Cy Ray"], [2]],
  ["Ann Lee, ann@example.org\nSmith, John\nBob, bob at example.org", ["Ann Lee", "Smith, John"], [3]],
  ["Smith, John, js@example.org", ["Smith, John"], []],
  ["```\nID,Name\n007,Ann\n```", ["Ann"], [1, 4]],
  ["ID,Name\n007,Ann\nTotal,1", ["Ann"], [3]],
])("the roll %j lists %j and rejects lines %j", (text, names, lines) => {
  const { entries, rejected } = readRoll(text);
  expect(entries.map(({ voter }) => voter.name)).toEqual(names);
  expect(rejected.map(({ line }) => line)).toEqual(lines);
});

test("a file's name is not a voter", () => {
  expect(() => readRoll("roll.csv")).toThrow("is a file's name");
});

test("a roll reports a guessed code page", () => {
  expect(readRoll(Buffer.from("Name\nZoë", "latin1")).warnings).toEqual([
    expect.stringContaining("windows-1252"),
  ]);
});

test("a roll in a workbook keeps an id's zeros", () => {
  const bytes = workbook({ Roll: `${inlineRows([["ID"]])}<row><c s="1"><v>7</v></c></row>` });
  expect(readRoll(bytes).entries[0].voter.reference).toBe("00007");
});
