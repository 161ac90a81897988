import { expect, test } from "vitest";
import { readText, votesIn } from "./read";

const RANKS = "Rank 1,Rank 2\nAnn,Bob\nBob,Ann\nAnn,Bob\n";
const RANKINGS = ["1: Bob>Ann", "2: Ann>Bob"];
const MARKS_PER_ROW = "Ann,Bob,Cy,Votes\nx,,x,2\nx,x,,2\n,x,,1\n";
const RATINGS = "1,5,0\n2,4,5\n3,0,3\n";
const VOTES = "Ballot,Vote 1,Vote 2\n1,Ann,Bob\n2,Bob,\n";
const CONSENT = "I confirm I am a member,Ann,Bob\nYes,Yes,No\nYes,No,Yes\n";

test.each([
  ["Candidate,Voter 1,Voter 2\nAnn,1,2\nBob,2,1\n", /Line 1: .*Transpose/],
  ["Name,Ballot 1,Ballot 2\nAnn,x,\nBob,x,x\n", /Line 1: .*Transpose/],
  ["Candidate,Jo,Max\nAnn,1,2\nBob,2,1\n", /Line 1: .*Transpose/],
  ["Voter,Candidate,Rank\n1,Ann,1\n1,Bob,2\n2,Bob,1\n", /Line 1: .*each mark a row/],
  ["Ballot ID,Candidate\n1,Ann\n1,Bob\n2,Bob\n", /Line 1: .*each mark a row/],
  [CONSENT, /column 1 .*not look like a candidate/],
  ["Ann,Bob,Are you a member?\nx,,Yes\n,x,Yes\n", /column 3 .*not look like a candidate/],
  ["Ann,Bob,Spoiled\nx,,\nx,x,x\n", /column 3 .*not look like a candidate/],
  [MARKS_PER_ROW, /column 4 .*equals the marks/],
  ["Ann,Bob,Votes\n4,0,4\n0,3,3\n5,0,5\n", /column 3 .*equals the marks/],
  [`${RANKS}\nTreasurer\nRank 1,Rank 2\nCy,Di\n`, /Line 6: "Treasurer" .*second table/],
  ["ID,Rank 1,Rank 2\n1,Ann,Bob\nTreasurer\nID,Rank 1,Rank 2\n1,Cy,Di\n", /Line 3: .*second table/],
  [`${RANKS}\nCounted by J. Smith\nSigned,12 May\n`, /Line 6: "Counted by J. Smith" .*note/],
  [`${RANKS}Ballots cast: 3\n`, /Line 5: .*note/],
  [`${RANKS}Ann,spoilt\n`, /Line 5: "spoilt" stands where/],
  [`No.,Ann,Bob\n${RATINGS}Total,9,8\nPlace,1,2\n`, /Line 6: "Place" .*summary/],
  [`Voter,Ann,Bob\n,9,8\n${RATINGS}`, /Line 2: .*sum of those below/],
  [`Voter,Ann,Bob\n${RATINGS},9,8\n4,5,0\n`, /Line 5: .*sum of those above/],
  [VOTES, /column 2 .*could be a rank/],
])("%j is refused", async (text, message) => {
  await expect(readText(text)).rejects.toThrow(message);
});

test.each([
  [CONSENT, ["1: Ann", "1: Bob"], { columns: { 1: { holds: "nothing" } } }],
  [MARKS_PER_ROW, ["1: Bob", "2: Ann Bob", "2: Ann Cy"], { columns: { 4: { holds: "count" } } }],
  ["Elect Ann?,Elect Bob?\nYes,No\n", ["1: Elect Ann?"], {}],
  ["Ballot,Candidate\n1,Ann\n2,Bob\n3,Ann\n", ["1: Bob", "2: Ann"], {}],
  [`${RANKS}Bob\nRank 1,Rank 2\n\nBob\n`, [...RANKINGS, "2: Bob"], {}],
  [`${RANKS}Bob,No preference\nabstain\n`, ["1: ", "1: Bob", ...RANKINGS], {}],
  ["Ballot,Ranking\n1,Ann > Bob = Cy\n2,Cy>Ann\n3,Bob\n", ["1: Ann>Bob=Cy", "1: Bob", "1: Cy>Ann"], {}],
  ['Timestamp,Board\n1/2/24,"Al Lee, Jr., Bo"\n1/2/24,Bo\n', ["1: Al Lee, Jr. Bo", "1: Bo"], {}],
  [
    VOTES,
    ["1: Ann>Bob", "1: Bob"],
    { columns: { 2: { holds: "rank", rank: 1 }, 3: { holds: "rank", rank: 2 } } },
  ],
  ["Status,Rank 1,Rank 2\nOK,Ann,Bob\nRejected,Bob,Ann\n", ["1: Ann>Bob"], {}],
])("%j is read", async (text, votes, options) => {
  expect(votesIn(await readText(text, options))).toEqual(votes);
});

test("a spoilt paper is set aside", async () => {
  const file = await readText(`${RANKS}SPOILT,\nvoid,void\n`);
  expect(votesIn(file)).toEqual(RANKINGS);
  expect(file.rows.setAside).toEqual([{ reason: "it is marked as spoilt", count: 2 }]);
});

test.each([
  ["Counted by J. Smith", /Line 5: "Counted by J. Smith" was read as a candidate/],
  ["Ann,None", /"None" is counted as a candidate/],
])("a last row of %j gets a warning", async (row, warning) => {
  expect((await readText(`${RANKS}${row}\n`)).warnings).toEqual([expect.stringMatching(warning)]);
});
