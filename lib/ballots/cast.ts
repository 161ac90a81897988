import { randomBytes } from "node:crypto";
import { z } from "zod";
import { votingAt } from "@/lib/elections/clock";
import { parseInput } from "@/lib/elections/input";
import { sha256 } from "@/lib/elections/secrets";
import { databaseTime, shareBallotBox, transaction } from "@/lib/elections/transactions";
import type { Transaction } from "@/lib/platform/database";
import type { Receipt } from "@/lib/platform/generated/client";
import { Refusal } from "@/lib/platform/refusal";
import { notifyVoter } from "@/lib/voters/mail";
import { choicesSchema, markPaper } from "./choices";
import { sealEnvelope } from "./envelope";
import { codeSchema, contestsOf, findCodeHolder, unknownCode, type CodeHolder } from "./paper";
import type { CastReceipt } from "./types";

const castSchema = z.strictObject({ code: codeSchema, choices: choicesSchema });

export type CastInput = z.input<typeof castSchema>;

export interface CastOptions {
  /** A repeat of this voter's key gets the first receipt and replaces nothing, even after the close. */
  idempotencyKey?: string;
  /** Refuses a code that belongs to another election. */
  electionId?: string;
}

const TRACKER_BYTES = 16;

type PaperMark = Pick<CodeHolder, "votedOnPaperAt">;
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

/** Holds off the close, an extension and this voter's other casts until the transaction ends, and nobody else. */
async function lockVoter(tx: Transaction, { electionId, id, codeHash }: CodeHolder): Promise<PaperMark> {
  await shareBallotBox(tx, electionId);
  const [locked] = await tx.$queryRaw<PaperMark[]>`
    SELECT "votedOnPaperAt" FROM "Voter" WHERE id = ${id}::uuid AND "codeHash" = ${codeHash} FOR NO KEY UPDATE`;
  if (!locked) throw unknownCode();
  return locked;
}

async function storeEnvelope(
  tx: Transaction,
  voterId: string,
  sealed: Buffer,
  idempotencyHash: string | null,
  castAt: Date,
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
      ${idempotencyHash}, "codeExportedAt" IS NOT NULL, ${castAt.toISOString()}::text::timestamptz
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

  const paper = await contestsOf(voter);
  const contests = markPaper(paper, choices);
  const tracker = election.trackers ? randomBytes(TRACKER_BYTES).toString("hex") : null;
  const sealed = await sealEnvelope(election.publicKey, { electionId, voterId }, { tracker, contests });
  const idempotencyHash = options.idempotencyKey ? sha256(options.idempotencyKey) : null;

  const { hash, castAt, sequence, votedOnPaperAt } = await transaction(async (tx) => {
    const mark = await lockVoter(tx, voter);
    const earlier =
      idempotencyHash &&
      (await tx.receipt.findUnique({ where: { voterId_idempotencyHash: { voterId, idempotencyHash } } }));
    if (earlier) return { ...earlier, ...mark };
    // Read after the locks are held, so that it sees a close or an extension that got there first.
    const times = await tx.election.findUnique({
      where: { id: electionId },
      select: { status: true, opensAt: true, closesAt: true },
    });
    const now = await databaseTime(tx);
    const state = times ? votingAt(times, now) : "closed";
    if (state !== "open") throw notOpen(state);
    const receipt = await storeEnvelope(tx, voterId, sealed, idempotencyHash, now);
    await notifyVoter(tx, voterId, "receipt", { receipt: receipt.hash });
    return { ...receipt, ...mark };
  });
  // All of them, marked or not, so that a receipt says nothing of the vote.
  const withdrawn = paper.flatMap(({ candidates }) =>
    candidates.filter(({ withdrawnAt }) => withdrawnAt).map(({ name }) => name),
  );
  return {
    receipt: hash,
    castAt,
    replaced: sequence > 1,
    // A repeated cast stored nothing, so this tracker is in no envelope.
    ...(tracker && { tracker: hash === sha256(sealed) ? tracker : null }),
    ...(withdrawn.length > 0 && { withdrawn }),
    ...(votedOnPaperAt && { setAside: true }),
  };
}
