import { z } from "zod";
import { parseInput } from "@/lib/elections/input";
import { sha256 } from "@/lib/elections/secrets";
import { shareBallotBox, transaction } from "@/lib/elections/transactions";
import type { Transaction } from "@/lib/platform/database";
import type { Receipt } from "@/lib/platform/generated/client";
import { Refusal } from "@/lib/platform/refusal";
import { choicesSchema, markPaper } from "./choices";
import { sealEnvelope } from "./envelope";
import { codeSchema, contestsOf, findCodeHolder, unknownCode, votingState, type CodeHolder } from "./paper";
import type { CastReceipt } from "./types";

const castSchema = z.strictObject({ code: codeSchema, choices: choicesSchema });

export type CastInput = z.input<typeof castSchema>;

export interface CastOptions {
  /** A repeat of this voter's key gets the first receipt and replaces nothing, even after the close. */
  idempotencyKey?: string;
  /** Refuses a code that belongs to another election. */
  electionId?: string;
}

type StoredReceipt = Pick<Receipt, "hash" | "castAt" | "sequence">;

function notOpen(state: "not-open" | "closed"): Refusal {
  return state === "closed"
    ? new Refusal("conflict", "voting-closed", "Voting has closed, so this ballot was not accepted.")
    : new Refusal(
        "conflict",
        "voting-not-open",
        "Voting has not opened yet, so this ballot was not accepted.",
      );
}

/** Holds off the close and this voter's other casts until the transaction ends, and nobody else. */
async function lockVoter(tx: Transaction, { electionId, id, codeHash }: CodeHolder): Promise<void> {
  await shareBallotBox(tx, electionId);
  const locked = await tx.$executeRaw`
    SELECT FROM "Voter" WHERE id = ${id}::uuid AND "codeHash" = ${codeHash} FOR NO KEY UPDATE`;
  if (locked === 0) throw unknownCode();
}

async function storeEnvelope(
  tx: Transaction,
  voterId: string,
  sealed: Buffer,
  idempotencyHash: string | null,
): Promise<StoredReceipt> {
  const [receipt] = await tx.$queryRaw<StoredReceipt[]>`
    WITH voter AS (SELECT * FROM "Voter" WHERE id = ${voterId}::uuid),
    envelope AS (
      INSERT INTO "Envelope" ("electionId", "voterId", sealed)
      SELECT "electionId", id, ${sealed} FROM voter
      ON CONFLICT ("electionId", "voterId") DO UPDATE SET sealed = excluded.sealed
    )
    INSERT INTO "Receipt" (hash, "electionId", "voterId", sequence, "idempotencyHash", "codeExported", "castAt")
    SELECT ${sha256(sealed)}, "electionId", id,
      (SELECT count(*) + 1 FROM "Receipt" WHERE "voterId" = voter.id),
      ${idempotencyHash}, "codeExportedAt" IS NOT NULL, clock_timestamp()
    FROM voter
    RETURNING hash, "castAt", sequence`;
  return receipt;
}

/** Seals a ballot and puts it in the place of the voter's earlier one. `input` is a `CastInput`. */
export async function castBallot(input: unknown, options: CastOptions = {}): Promise<CastReceipt> {
  const { code, choices } = parseInput(castSchema, input);
  const voter = await findCodeHolder(code);
  const { id: voterId, electionId, election } = voter;
  if (options.electionId !== undefined && options.electionId.toLowerCase() !== electionId)
    throw unknownCode();
  if (!election.publicKey) throw notOpen("not-open");

  const contests = markPaper(await contestsOf(voter), choices);
  const sealed = await sealEnvelope(election.publicKey, { electionId, voterId }, { tracker: null, contests });
  const idempotencyHash = options.idempotencyKey ? sha256(options.idempotencyKey) : null;

  const { hash, castAt, sequence } = await transaction(async (tx) => {
    await lockVoter(tx, voter);
    const earlier =
      idempotencyHash &&
      (await tx.receipt.findUnique({ where: { voterId_idempotencyHash: { voterId, idempotencyHash } } }));
    if (earlier) return earlier;
    // Read after the locks are held, so that it sees a close that got there first.
    const state = await votingState(tx, electionId);
    if (state !== "open") throw notOpen(state);
    return storeEnvelope(tx, voterId, sealed, idempotencyHash);
  });
  return { receipt: hash, castAt, replaced: sequence > 1 };
}
