import fc from "fast-check";
import { expect, test } from "vitest";
import { packBallots } from "@/lib/count/ballot-box";
import { BALLOT_TYPES } from "@/lib/count/types";
import { readNistJson } from "@/lib/formats/nist/read-json";
import { writeNistCvr } from "@/lib/formats/nist/write-cvr";
import type { BallotExport } from "@/lib/formats/types";
import { hasSchemas, marksIn, schemaErrors } from "./support";

const candidates = [
  { id: 1, name: "=1+1", party: "Green" },
  { id: 2, name: 'A "B" \\ C' },
  { id: 3, name: "Write-in", party: "Green" },
  { id: 4, name: "蘇業 🌳", party: "Blue" },
];
const write = (given: BallotExport) => [...writeNistCvr(given)].join("");

const polls = fc
  .tuple(
    fc.constantFrom(...BALLOT_TYPES),
    fc.array(
      fc.tuple(
        fc.integer({ min: 1, max: 3 }),
        fc.shuffledSubarray([1, 2, 3, 4]),
        fc.array(fc.boolean(), { minLength: 4, maxLength: 4 }),
      ),
    ),
  )
  .map(([ballotType, rows]) => {
    const ballots = rows.map(([weight, ids, steps]) => {
      let value = 1;
      return {
        weight,
        candidates: ids,
        values: ids.map((_, at) => (at > 0 && steps[at] && ballotType !== "approval" ? ++value : value)),
      };
    });
    const given = {
      ballotType,
      candidates,
      title: "Board",
      seats: 2,
      withdrawn: [2],
      ballots: packBallots(ballots),
    };
    return { given, voters: ballots.flatMap((ballot) => Array(ballot.weight).fill(ballot)) };
  });

test("every type of ballot reads back, with one record for each voter", () => {
  const property = fc.property(polls, ({ given, voters }) => {
    const file = readNistJson(write(given));
    expect(file).toMatchObject({
      ballotType: given.ballotType,
      candidates,
      title: "Board",
      seats: 2,
      withdrawn: [2],
    });
    expect(marksIn(file)).toEqual(marksIn({ ballots: packBallots(voters) }));
  });
  fc.assert(property, { seed: 103 });
});

test.runIf(hasSchemas)("the records follow NIST's schema", () => {
  const errors = schemaErrors("NIST_V0_cast_vote_records.json");
  fc.assert(
    fc.property(polls, ({ given }) => void expect(errors(write(given))).toEqual([])),
    { seed: 103, numRuns: 30 },
  );
  expect(errors("{}")).not.toEqual([]);
});

test("too many voters are refused before the first piece", () => {
  const ballots = packBallots([{ weight: 2_000_001, candidates: [1] }]);
  expect(() => writeNistCvr({ ballotType: "ranked", candidates, ballots }).next()).toThrow(
    "2000001 voters pass the limit",
  );
});
