import { availableParallelism } from "node:os";
import { SET_ASIDE } from "@/lib/elections";
import { db, pool } from "@/lib/platform/database";
import { plural } from "@/lib/platform/input";
import { Refusal } from "@/lib/platform/refusal";
import { sha256 } from "@/lib/platform/secrets";
import type { Opening, Sealing } from "..";
import { privateKeyOf } from "../../trustees/keys";
import { envelopeOpener, ownerOfBatch, type EnvelopeOpener } from "./envelope";
import { openBatches, threadsFor } from "./openers";

const BATCH_SIZE = 500;

interface StoredEnvelope {
  electionId: string;
  voterId: string;
  sealed: Buffer;
  receipt: string | null;
  weight: number;
  group: string | null;
  castGroup: string | null;
  setAside: boolean;
}

async function* envelopeBatches(electionId: string): AsyncGenerator<StoredEnvelope[]> {
  for (let after = "00000000-0000-0000-0000-000000000000"; ;) {
    const { rows } = await pool().query<StoredEnvelope>(
      `SELECT e.*, v.weight, v."group", v."castGroup", ${SET_ASIDE} AS "setAside",
         (SELECT hash FROM "Receipt" r WHERE r."electionId" = e."electionId" AND r."voterId" = e."voterId"
          ORDER BY sequence DESC LIMIT 1) AS receipt
       FROM (SELECT * FROM "Envelope" WHERE "electionId" = $1 AND "voterId" > $2 ORDER BY "voterId" LIMIT $3) e
       JOIN "Voter" v ON v.id = e."voterId" ORDER BY e."voterId"`,
      [electionId, after, BATCH_SIZE],
    );
    if (rows.length === 0) return;
    yield rows;
    after = rows[rows.length - 1].voterId;
  }
}

function damaged(problem: string): Refusal {
  const message = `${problem} No ballot was stored. Restore the database from a backup, and count again.`;
  return new Refusal("conflict", "damaged-envelope", message);
}

/** Returns how many paper ballots there were. */
async function openPaper(
  open: EnvelopeOpener,
  electionId: string,
  { signal, onBallot }: Opening,
): Promise<number> {
  const where = { electionId, voidedAt: null };
  let papers = 0;
  for (const { id } of await db().paperBatch.findMany({ where, select: { id: true } })) {
    signal.throwIfAborted();
    const batch = await db().paperBatch.findUniqueOrThrow({ where: { id } });
    const { sealed, hash, weight, ballotCount } = batch;
    const intact = sealed && sha256(sealed) === hash;
    const content = intact ? await open(ownerOfBatch(batch), sealed).catch(() => null) : null;
    if (content?.contests.length !== ballotCount)
      throw damaged(`The paper batch “${batch.label}” is not as it was entered.`);
    for (const marked of content.contests) onBallot(marked, weight, null);
    papers += ballotCount;
  }
  return papers;
}

export const openBox: Sealing["openBox"] = async (election, opening) => {
  const privateKey = await privateKeyOf(db(), election);
  if (!election.publicKey || !privateKey) throw damaged("The election's key is missing.");
  const keys = { publicKey: election.publicKey, privateKey };
  const open = await envelopeOpener(keys.publicKey, keys.privateKey);
  const expected = await db().receipt.count({ where: { electionId: election.id, sequence: 1 } });

  let [envelopes, setAside] = [0, 0];
  // An envelope that is set aside is never opened.
  async function* counted(): AsyncGenerator<StoredEnvelope[]> {
    for await (const batch of envelopeBatches(election.id)) {
      const due = batch.filter((envelope) => !envelope.setAside);
      setAside += batch.length - due.length;
      envelopes += batch.length - due.length;
      yield due;
    }
  }
  opening.signal.throwIfAborted();
  opening.onProgress({ step: "unsealing", done: 0, total: expected });
  const threads = threadsFor(expected, availableParallelism());
  for await (const [batch, contents] of openBatches(keys, counted(), threads)) {
    opening.signal.throwIfAborted();
    batch.forEach((envelope, index) => {
      const [subject, content] = [`The envelope of voter ${envelope.voterId}`, contents[index]];
      if (sha256(envelope.sealed) !== envelope.receipt)
        throw damaged(`${subject} does not match its receipt.`);
      if (!content) throw damaged(`${subject} cannot be opened.`);
      for (const marked of content.contests)
        if (opening.counts(marked, envelope)) opening.onBallot(marked, envelope.weight, content.tracker);
    });
    // What is counted here has been opened, so a batch that went astray fails the check below.
    envelopes += batch.length;
    opening.onProgress({ step: "unsealing", done: envelopes, total: expected });
  }
  if (envelopes !== expected) {
    throw damaged(
      `The box holds ${plural(envelopes, "envelope")} for ${plural(expected, "voter")} with a receipt.`,
    );
  }
  opening.onProgress({ step: "unsealing", done: envelopes, total: expected });
  return { envelopes, setAside, paper: await openPaper(open, election.id, opening) };
};
