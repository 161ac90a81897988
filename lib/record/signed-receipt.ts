/** The file that a voter saves after casting in an election that is sealed end to end. */
import { z } from "zod";
import { FormatError } from "@/lib/common/format-error";
import { parseIfJson } from "@/lib/common/json";

const hex = (bytes: number): z.ZodString => z.string().regex(new RegExp(`^[0-9a-f]{${2 * bytes}}$`));

const FORMAT = z.literal("plenum-receipt-1");

const receiptSchema = z.object({
  format: FORMAT,
  election: z.string(),
  rules: hex(32),
  voter: z.uuid(),
  receipt: hex(32),
  position: z.int().min(1).max(0xffffffff),
  head: hex(32),
  signature: hex(64),
});

/** The signature covers `rules`, `position`, `receipt` and `head`. */
export type SignedReceipt = z.infer<typeof receiptSchema>;

/** Far more than a receipt takes, so that a record chosen by mistake is not read. */
export const MAX_RECEIPT_BYTES = 2 ** 14;

/** Throws a `FormatError`, since a damaged receipt says nothing against a record. */
export function readSignedReceipt(file: Uint8Array): SignedReceipt {
  const value = parseIfJson(new TextDecoder().decode(file));
  if (!z.object({ format: FORMAT }).safeParse(value).success)
    throw new FormatError(
      "This is not a signed receipt. Give the file that the voting page saved, unchanged.",
    );
  const { data, error } = receiptSchema.safeParse(value);
  if (data) return data;
  throw new FormatError(`The signed receipt's "${error.issues[0].path.join(".")}" is missing or damaged.`);
}
