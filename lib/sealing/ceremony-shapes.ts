import { utf8ToBytes } from "@noble/hashes/utils.js";
import canonicalize from "canonicalize";
import { z } from "zod";
import { parseIfJson } from "@/lib/common/json";
import { MAX_TRUSTEES } from "@/lib/common/limits";
import { demand } from "./failure";

const hex = (bytes: number): z.ZodString => z.string().regex(new RegExp(`^[0-9a-f]{${2 * bytes}}$`));
const text = z.string().refine((given) => given.isWellFormed());
const list = <Item extends z.ZodType>(item: Item): z.ZodArray<Item> => z.array(item).min(1).max(MAX_TRUSTEES);

/** `id` is new for each appointment. A trustee's place is their position in the list, from 1. */
export const planSchema = z.strictObject({
  election: text,
  id: text,
  threshold: z.int().min(1).max(MAX_TRUSTEES),
  trustees: list(z.strictObject({ id: text, name: text })),
});

export const joinSchema = z.strictObject({
  signingKey: hex(32),
  boxKey: hex(32),
  commitment: hex(32),
  signature: hex(64),
});

export const dealSchema = z.strictObject({
  values: list(hex(32)),
  proof: hex(64),
  shares: list(hex(80)),
  signature: hex(64),
});

export const confirmationSchema = z.strictObject({ signature: hex(64) });

const ceremonySchema = z.strictObject({
  plan: planSchema,
  joins: list(joinSchema),
  deals: list(dealSchema),
  confirmations: list(confirmationSchema),
});

export type Plan = z.output<typeof planSchema>;
export type Join = z.output<typeof joinSchema>;
export type Deal = z.output<typeof dealSchema>;
export type Confirmation = z.output<typeof confirmationSchema>;
/** Each list is by place. */
export type Ceremony = z.output<typeof ceremonySchema>;
export type Joined = Pick<Ceremony, "plan" | "joins">;
export type Dealt = Omit<Ceremony, "confirmations">;

export const writeCeremony = (ceremony: Ceremony): Uint8Array<ArrayBuffer> =>
  new Uint8Array(utf8ToBytes(canonicalize(ceremony) ?? ""));

/** Reads the shape alone. */
export function readCeremony(bytes: Uint8Array): Ceremony {
  const { data } = ceremonySchema.safeParse(parseIfJson(new TextDecoder().decode(bytes)));
  demand(data, "The ceremony does not have the shape that it should.");
  const written = writeCeremony(data);
  const isCanonical = written.length === bytes.length && written.every((byte, at) => byte === bytes[at]);
  demand(isCanonical, "The ceremony is not canonical JSON.");
  return data;
}
