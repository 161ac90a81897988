import { expect, test } from "vitest";
import { unpackBallots } from "@/lib/count";
import { readBallotFile } from "@/lib/formats";

const CLEAN = '3 2\n4 1 2 0\n2 3 0\n1 0\n0\n"Ana"\n"Björn"\n"Cy"\n"Club"\n';
const read = (text, encoding = "utf8") => readBallotFile(Buffer.from(text, encoding));
const content = ({ candidates, ballots, seats, title }) => ({
  names: candidates.map(({ name }) => name),
  ballots: [...unpackBallots(ballots)].map(({ weight, candidates }) => [weight, ...candidates]),
  seats,
  title,
});
const EXPECTED = {
  names: ["Ana", "Björn", "Cy"],
  ballots: [[4, 1, 2], [2, 3], [1]],
  seats: 2,
  title: "Club",
};

test.each([
  ["as written", CLEAN],
  ["with a byte-order mark", `\ufeff${CLEAN}`],
  ["in UTF-16", `\ufeff${CLEAN}`, "utf16le"],
  ["in UTF-16 with no mark", CLEAN, "utf16le"],
  ["in a Windows code page", CLEAN, "latin1"],
  ["with Windows line ends", CLEAN.replaceAll("\n", "\r\n")],
  ["with old Mac line ends", CLEAN.replaceAll("\n", "\r")],
  ["with decomposed accents", CLEAN.normalize("NFD")],
  ["with comments and empty lines", `# export\n\n${CLEAN.replaceAll("\n", "  # note\n\n")}`],
  ["with trailing commas", CLEAN.replaceAll("\n", ",\n")],
  ["with tabs", CLEAN.replaceAll(" ", "\t")],
  ["with unquoted names", CLEAN.replaceAll('"', "")],
  ["with the names on one line", CLEAN.replaceAll('"\n"', '" "')],
  ["with commentary after the title", `${CLEAN}Counted twice\n1 2 3 0\n`],
  ["with nicknames", CLEAN.replace("4 1 2 0", "[nick a b c]\n4 a b 0")],
])("a file %s", async (_, text, encoding?) => expect(content(await read(text, encoding))).toEqual(EXPECTED));

test.each(['"Ana" "Green"', '"Ana ""Green"""'])("%s is a name and a party", async (line) => {
  expect((await read(CLEAN.replace('"Ana"', line))).candidates[0]).toEqual({
    id: 1,
    name: "Ana",
    party: "Green",
  });
});

test.each(["-2 -3", "[withdrawn 2 3]"])("%s withdraws", async (line) => {
  expect((await read(CLEAN.replace("\n", `\n${line}\n`))).withdrawn).toEqual([2, 3]);
});

test.each(["(a) 1 2 3 0\n(b) 1 1 0", "(a) 2 3 0\n(b) 1 0"])(
  "ballot ids, with or without a weight: %j",
  async (lines) => {
    const file = await read(CLEAN.replace("4 1 2 0\n2 3 0\n1 0", lines));
    expect(content(file).ballots).toEqual([
      [1, 2, 3],
      [1, 1],
    ]);
  },
);

test("repeats, skips and equal ranks are adjusted and counted", async () => {
  const file = await read(CLEAN.replace("4 1 2 0\n2 3 0\n1 0", "4 1 2 1 0\n2 3 - 1 0\n5 1=2 3 0"));
  expect([...unpackBallots(file.ballots)]).toEqual([
    { weight: 4, candidates: [1, 2], values: [1, 2] },
    { weight: 2, candidates: [3, 1], values: [1, 3] },
    { weight: 5, candidates: [1, 2, 3], values: [1, 1, 2] },
  ]);
  expect(file.adjustments.map(({ kind, count }) => [kind, count])).toEqual([
    ["repeated-candidate", 4],
    ["skipped-rank", 2],
    ["equal-ranks", 5],
  ]);
});

test.each([
  ["", "empty"],
  [CLEAN.replace("2 3 0", "2 7 0"), 'Line 3: "7" is not a candidate'],
  [CLEAN.replace("2 3 0", "2 3"), "Line 3: this ballot does not end with 0"],
  [CLEAN.replace("2 3 0", "0.5 3 0"), "Line 3: a ballot starts with its weight"],
  [CLEAN.replace("2 3 0", "0\n2 3 0"), "Line 4: a ballot follows the 0"],
  [CLEAN.replace("3 2", "201 2"), "from 1 to 200 candidates"],
  [CLEAN.slice(0, CLEAN.indexOf("\n0\n")), "cut short"],
  [CLEAN.slice(0, CLEAN.indexOf('"Cy')), "cut short"],
  [CLEAN.slice(0, CLEAN.indexOf('y"')), "cut short"],
  ["\u0089PNG\0\0\0\rIHDR", "not a text file"],
])("%j is refused", (text, cause) => expect(read(text)).rejects.toThrow(cause));
