import type { Transaction } from "@/lib/platform/database";
import { nameKeyOf } from "./entry";
import { problemWith, type RollEntry } from "./roll";
import type { RollProblem, RollVoter } from "./types";

const KEYS = ["email", "reference", "nameKey"] as const;
const ON_THE_ROLL = 0;

type Key = (typeof KEYS)[number];
type Keys = Record<Key, string | null>;
/** For each value that is taken, the line that took it. */
type Taken = Record<Key, Map<string, number>>;

/** A line's hold on a value, which Postgres remembers from one batch to the next. */
interface Claim {
  key: Key;
  value: string;
  line: number;
}

export interface Clash {
  field: keyof RollVoter;
  reason: string;
}

const keysOf = (voter: RollVoter): Keys => ({
  email: voter.email,
  reference: voter.reference,
  nameKey: nameKeyOf(voter),
});

function take(taken: Taken, keys: Keys, line: number): void {
  for (const key of KEYS) {
    const value = keys[key];
    if (value) taken[key].set(value, line);
  }
}

async function takenOnRoll(
  tx: Transaction,
  electionId: string,
  wanted: Keys[],
  exceptId: string | null = null,
): Promise<Taken> {
  const taken: Taken = { email: new Map(), reference: new Map(), nameKey: new Map() };
  const [emails, references, nameKeys] = KEYS.map((key) => wanted.flatMap((keys) => keys[key] ?? []));
  const found = await tx.$queryRaw<Keys[]>`
    SELECT email, reference, "nameKey" FROM "Voter"
    WHERE "electionId" = ${electionId}::uuid AND id IS DISTINCT FROM ${exceptId}::uuid
      AND (email = ANY(${emails}::text[]) OR reference = ANY(${references}::text[])
        OR "nameKey" = ANY(${nameKeys}::text[]))`;
  for (const keys of found) take(taken, keys, ON_THE_ROLL);
  return taken;
}

function clashIn(taken: Taken, voter: RollVoter, keys: Keys): Clash | undefined {
  for (const key of KEYS) {
    const line = taken[key].get(keys[key] ?? "");
    if (line === undefined) continue;
    const already = line === ON_THE_ROLL ? "is already on the roll." : `is already on line ${line}.`;
    if (key === "email") return { field: key, reason: `${voter.email} ${already}` };
    if (key === "reference") return { field: key, reason: `The ID ${voter.reference} ${already}` };
    const advice = "To add a namesake, give them an email address or an ID.";
    return { field: "name", reason: `${voter.name} ${already} ${advice}` };
  }
  return undefined;
}

/** Why this entry cannot stand beside the other voters', if it cannot. */
export async function findClash(
  tx: Transaction,
  electionId: string,
  voter: RollVoter,
  ownId?: string,
): Promise<Clash | undefined> {
  const keys = keysOf(voter);
  return clashIn(await takenOnRoll(tx, electionId, [keys], ownId), voter, keys);
}

const claimsOf = (keys: Keys, line: number): Claim[] =>
  KEYS.flatMap((key) => (keys[key] ? { key, value: keys[key], line } : []));

/** Call it once in a transaction, before `separateDuplicates`. */
export async function startClaims(tx: Transaction): Promise<void> {
  // A workbook numbers its own rows, so a line need not fit an integer.
  await tx.$executeRaw`
    CREATE TEMPORARY TABLE import_claim (
      value text COLLATE "C", key text COLLATE "C", line float8, PRIMARY KEY (value, key)
    ) ON COMMIT DROP`;
}

/** Of rows that share an address or an ID, in this batch, an earlier one or the roll, the first stands. */
export async function separateDuplicates(
  tx: Transaction,
  electionId: string,
  entries: RollEntry[],
): Promise<{ fresh: RollEntry[]; duplicates: RollProblem[] }> {
  const keys = entries.map(({ voter }) => keysOf(voter));
  const claims = entries.map(({ row }, index) => claimsOf(keys[index], row.line));
  const taken = await takenOnRoll(tx, electionId, keys);
  // A temporary table has no statistics. The limit keeps Postgres from reading all of it for each batch.
  const earlier = await tx.$queryRaw<Claim[]>`
    SELECT claim.* FROM json_to_recordset(${JSON.stringify(claims.flat())}::json) AS wanted (key text, value text),
    LATERAL (
      SELECT key, value, line FROM pg_temp.import_claim WHERE value = wanted.value AND key = wanted.key LIMIT 1
    ) AS claim`;
  for (const { key, value, line } of earlier) taken[key].set(value, line);

  const duplicates: RollProblem[] = [];
  const granted: Claim[] = [];
  const fresh = entries.filter(({ row, voter }, index) => {
    const clash = clashIn(taken, voter, keys[index]);
    if (clash) {
      duplicates.push(problemWith(row, clash.reason));
      return false;
    }
    take(taken, keys[index], row.line);
    granted.push(...claims[index]);
    return true;
  });
  await tx.$executeRaw`
    INSERT INTO pg_temp.import_claim (key, value, line)
    SELECT * FROM json_to_recordset(${JSON.stringify(granted)}::json) AS granted (key text, value text, line float8)`;
  return { fresh, duplicates };
}
