import fc from "fast-check";
import { expect, test } from "vitest";
import { MAX_VOTERS } from "@/lib/common/limits";
import { readBlt } from "@/lib/formats/blt/read";

async function outcome(lines) {
  try {
    return await readBlt(["3 1", ...lines, "0", '"A"', '"B"', '"C"', '"Title"'].join("\n"), {});
  } catch (error) {
    return error.message;
  }
}

const gap = fc.constantFrom(" ", " ", "  ");
const line = fc
  .tuple(
    fc.constantFrom("", "", " "),
    fc.constantFrom("1", "1", "1", "27", "007", "0", "9007199254740001"),
    fc.array(fc.tuple(gap, fc.constantFrom(..."123123123123123123", "02", "0", "4", "257")), {
      maxLength: 4,
    }),
    fc.constantFrom(" 0", " 0", " 0", " 0", " 0", " 0 ", " 00", ""),
  )
  .map((parts) => parts.flat(2).join(""))
  // A lone 0 ends the ballots, and a comment after that could be part of a name.
  .filter((text) => text.trim() !== "0");

test("a line of digits and spaces is read as it is with a comment, which the fast path leaves alone", () =>
  fc.assert(
    fc.asyncProperty(fc.array(line, { maxLength: 3 }), async (lines) => {
      expect(await outcome(lines)).toEqual(await outcome(lines.map((one) => `${one} # note`)));
    }),
    { seed: 1997, numRuns: 1000 },
  ));

test("a ballot may close with a padded zero, but one within it skips no rank", async () => {
  expect(await outcome(["001 002 002 000", "000 001 000", "002 003 001 000"])).toEqual(
    await outcome(["1 2 2 0", "0 1 0", "2 3 1 0"]),
  );
  for (const text of ["01 00 02 00", "01 02 00 00"])
    expect(await outcome([text])).toContain('"00" is not a candidate');
});

test("every weight just below 2^53 is read exactly", async () => {
  const weights = Array.from({ length: 64 }, (_, less) => Number.MAX_SAFE_INTEGER - less);
  for (const weight of weights) expect((await outcome([`${weight} 1 2 0`])).ballots.weights[0]).toBe(weight);
  expect(await outcome([`${2 ** 53} 1 2 0`])).toContain("below 2^53");
});

test("a long file is read the same with other lines anywhere among the plain ones", async () => {
  const plain = Array.from({ length: 30_000 }, (_, at) => `${1 + at} ${["1 2", "3", "", "2 3 1"][at % 4]} 0`);
  const due = await outcome(plain.map((one) => `${one} # note`));
  expect(due.rows).toMatchObject({ read: 30_000, blank: 7500 });
  const same = async (lines) => expect(JSON.stringify(await outcome(lines))).toBe(JSON.stringify(due));
  await same(plain);
  await same(plain.map((one, at) => (at % 7001 < 2 ? `${one} # é€😀` : one)));
  await same(plain.map((one, at) => (at % 9000 === 5 ? one.replace(" ", " ".repeat(70_000)) : one)));
  expect(await outcome(plain.with(25_000, "1 4 0"))).toMatch(/^Line 25002\b/);
});

test("the line that passes the limit on ballots is named", async () =>
  expect(
    await outcome([
      Array(MAX_VOTERS + 5)
        .fill("1 0")
        .join("\n"),
    ]),
  ).toMatch(new RegExp(`^Line ${MAX_VOTERS + 2}\\b.*passes the limit`)));
