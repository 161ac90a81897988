import type { Transaction } from "./database";

const WORTH_SAMPLING = 1000;

/** No column that holds a vote, a tracker or a time is sampled, since Postgres keeps some of the values. */
const COLUMNS = {
  box: `"Voter" ("electionId"), "Receipt" ("electionId", sequence), "Envelope" ("electionId")`,
  Ballot: `"Ballot" ("contestId", position)`,
  WrittenBallot: `"WrittenBallot" ("contestId", position)`,
};

/**
 * Until Postgres has sampled new rows it takes them for a handful, and may then read all of them for every page. Its
 * own sampling comes a minute or more later, and never within the transaction that wrote them.
 */
export async function sampleIfMany(tx: Transaction, part: keyof typeof COLUMNS, rows: number): Promise<void> {
  if (rows >= WORTH_SAMPLING) await tx.$executeRawUnsafe(`ANALYZE (SKIP_LOCKED) ${COLUMNS[part]}`);
}
