import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { packBallots } from "@/lib/count";
import { FormatError, readBallotFile } from "@/lib/formats";
import { BALLOT_FORMATS, writeBallotFile } from "@/lib/formats/write";
import { readText, votesIn } from "./read";

const NAMES = [
  "Ana",
  "Bo Li",
  "=1+1",
  "-2",
  "@x",
  "0",
  "007",
  'Jo "JJ"',
  '"Q"',
  "O'Hara, Pat",
  "a;b",
  "[x] #1",
  "A > B",
  "two\nlines",
  "蘇業",
  "Count",
  "Rank 1",
  "back\\slash",
  "<b>&amp;",
];

const HOLDS = {
  blt: ["ranked", "approval"],
  csv: ["ranked", "approval", "rating", "cumulative"],
  abif: ["ranked", "approval", "rating", "cumulative"],
  json: ["ranked", "approval", "rating", "cumulative"],
  soc: ["ranked"],
  soi: ["ranked"],
  toc: ["ranked"],
  toi: ["ranked"],
  cat: ["approval"],
};

const contests = (format) =>
  fc
    .tuple(fc.constantFrom(...HOLDS[format]), fc.shuffledSubarray(NAMES, { minLength: 2, maxLength: 6 }))
    .chain(([ballotType, names]) => {
      const ids = names.map((_, at) => at + 1);
      const complete = format === "soc" || format === "toc";
      const strict = format === "soc" || format === "soi" || ballotType === "approval";
      const ballot = fc
        .tuple(
          fc.integer({ min: 1, max: 4 }),
          fc.shuffledSubarray(ids, { minLength: complete ? ids.length : 0 }),
          fc.array(fc.integer({ min: 1, max: ids.length }), { minLength: 6, maxLength: 6 }),
        )
        .map(([weight, candidates, values]) => ({
          weight,
          candidates,
          values: strict ? undefined : values.slice(0, candidates.length),
        }));
      return fc.record({
        ballotType: fc.constant(ballotType),
        candidates: fc.constant(names.map((name, at) => ({ id: at + 1, name }))),
        ballots: fc.array(ballot, { minLength: 1, maxLength: 8 }).map(packBallots),
        title: fc.constantFrom(...NAMES),
        seats: fc.constant(2),
      });
    });

const written = (format, contest) => [...writeBallotFile(format, contest).pieces].join("");
const forAll = (arbitrary, numRuns, check) =>
  fc.assert(fc.asyncProperty(arbitrary, check), { seed: 1500, numRuns });

const PIECES = [
  "",
  "0",
  "9",
  "-1",
  "99999999999999999999",
  "1e3",
  "\n",
  " ",
  ",",
  ";",
  '"',
  "=",
  ">",
  "{",
  "}",
  "[",
  "]",
  ":",
  "/",
  "#",
  "null",
  "é",
  "\0",
  "__proto__",
];
const edits = fc.array(
  fc.tuple(fc.noBias(fc.nat(9999)), fc.constantFrom(0, 1, 1, 2, 10, 1e6), fc.constantFrom(...PIECES)),
  { minLength: 1, maxLength: 3 },
);

describe.each(Object.keys(BALLOT_FORMATS))("%s", (format) => {
  test("reads back what it wrote", () =>
    forAll(contests(format), 150, async (contest) => {
      const asked = format === "blt" ? contest.ballotType : undefined;
      const file = await readText(written(format, contest), { ballot: asked });
      const candidates = contest.candidates.map(({ id, name }) => ({ id, name: name.replace("\n", " ") }));
      expect(file.candidates).toEqual(candidates);
      expect(file.ballotType ?? "ranked").toBe(contest.ballotType);
      expect(votesIn(file)).toEqual(votesIn({ ...contest, candidates }));
    }));

  test("a mutated file gives a result that accounts for every row, or a clear error", () =>
    forAll(fc.tuple(contests(format), edits), 400, async ([contest, changes]) => {
      const text = changes.reduce(
        (whole, [where, cut, piece]) => {
          const at = Math.floor((where / 9999) * whole.length);
          return whole.slice(0, at) + piece + whole.slice(at + cut);
        },
        written(format, contest),
      );
      const outcome = await readBallotFile(Buffer.from(text)).catch((error) => error);
      if (outcome instanceof FormatError) return void expect(outcome.message).toMatch(/\w+ \w+.*[.?]$/s);
      if (outcome instanceof Error) throw outcome;
      const { read, marked, blank, setAside } = outcome.rows;
      expect(setAside.reduce((sum, { count }) => sum + count, marked + blank)).toBe(read);
      expect(outcome.ballots.weights).toHaveLength(marked + blank);
      expect(outcome.ballots.candidates.every((id) => id <= outcome.candidates.length)).toBe(true);
    }));
});

const pair = [
  { id: 1, name: "A" },
  { id: 2, name: "B" },
];

test.each([
  ["blt", "rating", [1, 2], "cannot hold scores"],
  ["toi", "cumulative", [1, 2], "cannot hold scores"],
  ["soi", "approval", [1, 1], "cannot hold approvals"],
  ["cat", "ranked", [1, 2], "cannot hold rankings"],
  ["soi", "ranked", [1, 1], "cannot hold equal ranks"],
  ["toc", "ranked", [1], "cannot hold incomplete rankings"],
])("%s refuses %s ballots marked %j before it writes anything", (format, ballotType, values, cause) => {
  const ballots = packBallots([{ weight: 1, candidates: [1, 2].slice(0, values.length), values }]);
  expect(() => writeBallotFile(format, { ballotType, candidates: pair, ballots })).toThrow(cause);
});

test("a format with no withdrawals leaves those candidates out, and says so", async () => {
  const ballots = packBallots([{ weight: 3, candidates: [1, 2] }]);
  const contest = { ballotType: "ranked", candidates: pair, ballots, withdrawn: [1] };
  expect(writeBallotFile("abif", contest).notes).toEqual([expect.stringContaining("withdrew are left out")]);
  expect(votesIn(await readText(written("abif", contest)))).toEqual(["3: B"]);
  expect((await readText(written("blt", contest))).withdrawn).toEqual([1]);
});
