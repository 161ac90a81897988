/** Casts without HTTP. Each ballot is still sealed by the product's code, and stored by the function that a cast calls. */
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import type pg from "pg";
import { readFrozen } from "@/lib/ballots/sealing/end-to-end/frozen";
import { sealEnvelope } from "@/lib/ballots/sealing/server/envelope";
import { firstElements, loadSodium, readBallot, sealBallot } from "@/lib/sealing";
import { ranksOf } from "../sealing/device";

const BATCH_SIZE = 500;
/** One voter in this many casts through the API, and the others are seeded. */
const VOTERS_FOR_A_CAST = 100;

/** The codes of those who cast through the API, from a file with the export of all. */
export function sampleOfCodes(file: string): string[] {
  const { codes } = JSON.parse(readFileSync(file, "utf8")) as { codes: { code: string }[] };
  return codes.filter((_, at) => at % VOTERS_FOR_A_CAST === 0).map(({ code }) => code);
}

interface Voter {
  id: string;
  codeHash: string;
  group: string | null;
}

interface Election {
  id: string;
  publicKey: Buffer;
  seedCommitment: string;
  trackers: boolean;
  rulesDigest: string;
  document: string;
  last: number;
}

/** Seals a batch, and gives the statement that stores it and lists whatever was refused. */
type Sealer = (voters: Voter[]) => Promise<pg.QueryConfig>;

const GIVEN = "$3::uuid[], $4::text[], $5::bytea[], $6::text[]";

const valuesOf = ({ id, seedCommitment }: Election, voters: Voter[], sealed: Buffer[]): unknown[] => [
  id,
  seedCommitment,
  voters.map((voter) => voter.id),
  voters.map(({ codeHash }) => codeHash),
  sealed,
  voters.map(({ group }) => group),
];

function serverSealer(election: Election, nextMarks: () => number[]): Sealer {
  const seal = ({ id: voterId }: Voter): Promise<Buffer> =>
    sealEnvelope(
      election.publicKey,
      { electionId: election.id, voterId },
      {
        tracker: election.trackers ? randomBytes(16).toString("hex") : null,
        contests: [{ position: 0, marks: nextMarks() }],
      },
    );
  return async (voters) => ({
    text: `SELECT outcome FROM unnest(${GIVEN}) AS given (id, code, sealed, ward),
      cast_ballot($1, id, code, sealed, NULL, $2, ward) WHERE outcome <> 'stored'`,
    values: valuesOf(election, voters, await Promise.all(voters.map(seal))),
  });
}

/** As a voter's device seals. The server checks every proof when it fixes the box. */
async function deviceSealer(election: Election, nextMarks: () => number[]): Promise<Sealer> {
  const { setting, forms, firstHead } = readFrozen(election.document, election.rulesDigest);
  const sodium = await loadSodium();
  const seal = ({ id: owner }: Voter): Buffer => {
    const contests = [{ position: 0, form: forms[0], marks: nextMarks(), tracker: null }];
    return Buffer.from(sealBallot(sodium, setting, { sealer: "voter", owner, contests }));
  };
  return async (voters) => {
    const sealed = voters.map(seal);
    const firsts = sealed.map((bytes) => firstElements(readBallot(bytes, forms)).join(" "));
    return {
      text: `SELECT outcome FROM unnest(${GIVEN}, $7::text[]) AS given (id, code, sealed, ward, firsts),
        cast_on_board($1, id, code, sealed, NULL, $2, ward, NULL,
          ARRAY(SELECT decode(first, 'hex') FROM unnest(string_to_array(firsts, ' ')) AS first), $8)
        WHERE outcome <> 'stored'`,
      values: [...valuesOf(election, voters, sealed), firsts, firstHead],
    };
  };
}

/** Casts the next of `rankings` for each voter who has not voted. Postgres stores a batch while the next is sealed. */
export async function seedBallots(
  database: pg.Client,
  electionId: string,
  rankings: Iterator<number[]>,
  candidates: number,
): Promise<void> {
  const found = await database.query<Election>(
    `SELECT id, "publicKey", "seedCommitment", trackers, "rulesDigest", document,
       (SELECT max(position) FROM "Voter" WHERE "electionId" = $1) AS last
     FROM "Election" JOIN "FrozenRules" ON "electionId" = id WHERE id = $1`,
    [electionId],
  );
  const [election] = found.rows;
  const nextMarks = (): number[] => ranksOf(rankings.next().value as number[], candidates);
  const isEndToEnd = "sealing" in JSON.parse(election.document);
  const seal = await (isEndToEnd ? deviceSealer : serverSealer)(election, nextMarks);
  async function store(statement?: pg.QueryConfig): Promise<void> {
    const refused = statement && (await database.query<{ outcome: string }>(statement)).rows.at(0);
    if (refused) throw new Error(`A seeded ballot was not stored: ${refused.outcome}.`);
  }
  let waiting: pg.QueryConfig | undefined;
  for (let first = 0; first <= election.last; first += BATCH_SIZE) {
    const { rows: voters } = await database.query<Voter>(
      `SELECT id, "codeHash", "group" FROM "Voter" v
       WHERE "electionId" = $1 AND position >= $2 AND position < $2 + ${BATCH_SIZE}
         AND (SELECT count(*) FROM "Receipt" WHERE "voterId" = v.id) = 0
       ORDER BY position`,
      [electionId, first],
    );
    [, waiting] = await Promise.all([store(waiting), seal(voters)]);
  }
  await store(waiting);
}
