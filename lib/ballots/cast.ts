import { randomBytes } from "node:crypto";
import { z } from "zod";
import { invalidField, parseInput } from "@/lib/platform/input";
import { measureCast } from "@/lib/platform/metrics";
import { Refusal } from "@/lib/platform/refusal";
import { codeSchema, unknownCode } from "@/lib/voters";
import { choicesSchema, markPaper, type Choices } from "./choices";
import { contestsOf, findCodeHolder, hashCastKey } from "./paper";
import { sealingOf } from "./sealing";
import type { CastReceipt } from "./types";

const NOT_A_RECEIPT = "Give the receipt of the ballot to replace, or null if there is none.";

export const castSchema = z.strictObject({
  code: codeSchema,
  choices: choicesSchema.optional(),
  sealed: z
    .base64("Give the sealed ballot in base64, with its padding.")
    .optional()
    .describe(
      "In place of `choices`, where the election is sealed end to end: the ballot as the voter's device sealed it.",
    ),
  proxy: z
    .string()
    .optional()
    .describe("The id of a proxy that the code's voter holds, to cast that member's ballot."),
  replaces: z
    .string(NOT_A_RECEIPT)
    .regex(/^[\da-f]{64}$/, NOT_A_RECEIPT)
    .nullish()
    .describe("The receipt of the voter's ballot in the box, or null for none. If wrong, nothing is cast."),
});

export interface CastOptions {
  /** A repeat of this voter's key gets the first receipt and replaces nothing, even after the close. */
  idempotencyKey?: string;
  /** Refuses a code that belongs to another election. */
  electionId?: string;
}

const TRACKER_BYTES = 16;

const requiredChoices = z.object({ choices: choicesSchema });

function notOpen(state: "not-open" | "closed"): Refusal {
  return state === "closed"
    ? new Refusal("conflict", "voting-closed", "Voting has closed, so this ballot was not accepted.")
    : new Refusal(
        "conflict",
        "voting-not-open",
        "Voting has not opened yet, so this ballot was not accepted.",
      );
}

function boxChanged(): Refusal {
  const message =
    "The voter's ballot in the box is not the one named in `replaces`, so this one was not accepted.";
  return new Refusal("conflict", "box-changed", message);
}

function entryChanged(): Refusal {
  const message =
    "The voter's entry was corrected a moment ago, so this ballot was not accepted. Open the ballot again.";
  return new Refusal("conflict", "entry-changed", message);
}

function contentOf({
  choices,
  sealed,
}: Pick<z.output<typeof castSchema>, "choices" | "sealed">): { choices: Choices } | { sealed: Buffer } {
  if (sealed === undefined) return choices ? { choices } : parseInput(requiredChoices, { choices });
  if (choices) throw invalidField("sealed", "Send either `choices` or `sealed`, and not both.");
  return { sealed: Buffer.from(sealed, "base64") };
}

async function sealAndDeposit(input: unknown, options: CastOptions): Promise<CastReceipt> {
  const { code, replaces, proxy, ...given } = parseInput(castSchema, input);
  const content = contentOf(given);
  const voter = await findCodeHolder(code, proxy);
  const { election } = voter;
  if (options.electionId !== undefined && options.electionId.toLowerCase() !== election.id)
    throw unknownCode();
  if (!election.publicKey) throw notOpen("not-open");

  const paper = await contestsOf(voter);
  const tracker =
    election.trackers && "choices" in content ? randomBytes(TRACKER_BYTES).toString("hex") : null;
  const idempotencyHash = options.idempotencyKey ? hashCastKey(voter, options.idempotencyKey) : null;

  const [sealing, terms] = [sealingOf(election), { idempotencyHash, replaces }];
  const deposit = await ("sealed" in content
    ? sealing.acceptSealed(voter, { ...terms, ...content, positions: paper.map(({ position }) => position) })
    : sealing.acceptCast(election.publicKey, voter, {
        ...terms,
        tracker,
        contests: markPaper(paper, content.choices),
      }));
  if (deposit.outcome === "unknown-code") throw unknownCode();
  if (deposit.outcome === "corrected") {
    // A voter who was struck off is told so by a second look at their code.
    await findCodeHolder(code, proxy);
    throw entryChanged();
  }
  if (deposit.outcome === "box-changed") throw boxChanged();
  if (deposit.outcome !== "stored" && deposit.outcome !== "repeated") throw notOpen(deposit.outcome);
  const { outcome, hash, castAt, sequence, setAside, board } = deposit;
  // All of them, marked or not, so that a receipt says nothing of the vote.
  const withdrawn = paper.flatMap(({ candidates }) =>
    candidates.filter(({ withdrawnAt }) => withdrawnAt).map(({ name }) => name),
  );
  return {
    receipt: hash,
    castAt,
    replaced: sequence > 1,
    // A repeated cast stored nothing, so this tracker is in no envelope.
    ...(election.trackers && { tracker: outcome === "stored" ? tracker : null }),
    ...(withdrawn.length > 0 && { withdrawn }),
    ...(setAside && { setAside }),
    ...(board && { board }),
  };
}

/** Seals a ballot, or checks one that comes sealed, and puts it in the place of the voter's earlier one. `input` fits `castSchema`. */
export function castBallot(input: unknown, options: CastOptions = {}): Promise<CastReceipt> {
  return measureCast(() => sealAndDeposit(input, options));
}
