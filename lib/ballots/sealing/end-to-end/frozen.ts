import { db, type Transaction } from "@/lib/platform/database";
import type { Election } from "@/lib/platform/generated/client";
import { sha256 } from "@/lib/platform/secrets";
import type { RulesDocument } from "@/lib/record/types";
import { firstHead, formOf, type Form, type Setting } from "@/lib/sealing";

/** What a ballot is sealed under, read from the very bytes whose digest it is bound to. */
export interface Frozen {
  setting: Setting;
  plainCasts: boolean;
  firstHead: Buffer;
  /** Both by position. */
  contestIds: string[];
  forms: Form[];
}

const ELECTIONS_KEPT = 50;

/** By the rules' digest, so none can be out of date. The least recently loaded is first. */
const kept = new Map<string, Frozen>();

export function readFrozen(document: string, rulesDigest: string): Frozen {
  const rules = JSON.parse(document) as RulesDocument;
  if (!rules.sealing) throw new Error("The frozen rules do not say how ballots are sealed.");
  const setting = { rules: Buffer.from(rulesDigest, "hex"), key: Buffer.from(rules.sealing.key, "hex") };
  return {
    setting,
    plainCasts: rules.sealing.plainCasts,
    firstHead: Buffer.from(firstHead(setting.rules)),
    contestIds: rules.contests.map(({ id }) => id),
    forms: rules.contests.map((contest) => formOf(rules, contest)),
  };
}

/** Null for a draft, and for an opening that has been cancelled since the election was read. */
export async function frozenOf(
  { id, rulesDigest }: Pick<Election, "id" | "rulesDigest">,
  tx: Transaction = db(),
): Promise<Frozen | null> {
  if (!rulesDigest) return null;
  const known = kept.get(rulesDigest);
  if (known) return known;
  const stored = await tx.frozenRules.findUnique({ where: { electionId: id } });
  if (!stored || sha256(stored.document) !== rulesDigest) return null;
  const frozen = readFrozen(stored.document, rulesDigest);
  kept.set(rulesDigest, frozen);
  const [oldest] = kept.keys();
  if (kept.size > ELECTIONS_KEPT) kept.delete(oldest);
  return frozen;
}
