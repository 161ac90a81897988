import { inBatches } from "@/lib/elections/transactions";
import type { Transaction } from "@/lib/platform/database";
import { nameKeyOf } from "./entry";
import { problemWith, type RollEntry } from "./roll";
import type { RollProblem, RollVoter } from "./types";

const BATCH_SIZE = 20_000;
const KEYS = ["email", "reference", "nameKey"] as const;
const ON_THE_ROLL = 0;

type Key = (typeof KEYS)[number];
type Keys = Record<Key, string | null>;
/** For each value that is taken, the line that took it. */
type Taken = Record<Key, Map<string, number>>;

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
  for (const batch of inBatches(wanted, BATCH_SIZE)) {
    const [emails, references, nameKeys] = KEYS.map((key) => batch.flatMap((keys) => keys[key] ?? []));
    const found = await tx.$queryRaw<Keys[]>`
      SELECT email, reference, "nameKey" FROM "Voter"
      WHERE "electionId" = ${electionId}::uuid AND id IS DISTINCT FROM ${exceptId}::uuid
        AND (email = ANY(${emails}::text[]) OR reference = ANY(${references}::text[])
          OR "nameKey" = ANY(${nameKeys}::text[]))`;
    for (const keys of found) take(taken, keys, ON_THE_ROLL);
  }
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

/** Of rows that share an address or an ID, with each other or with the roll, the first stands. */
export async function separateDuplicates(
  tx: Transaction,
  electionId: string,
  entries: RollEntry[],
): Promise<{ fresh: RollEntry[]; duplicates: RollProblem[] }> {
  const keys = entries.map(({ voter }) => keysOf(voter));
  const taken = await takenOnRoll(tx, electionId, keys);
  const duplicates: RollProblem[] = [];
  const fresh = entries.filter(({ row, voter }, index) => {
    const clash = clashIn(taken, voter, keys[index]);
    if (clash) duplicates.push(problemWith(row, clash.reason));
    else take(taken, keys[index], row.line);
    return !clash;
  });
  return { fresh, duplicates };
}
