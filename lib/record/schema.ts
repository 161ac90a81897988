import { z } from "zod";
import { MAX_CANDIDATES, MAX_SEATS } from "@/lib/count/limits";
import { resultSchema } from "@/lib/count/schema";
import type { RecordLogEntry, RulesDocument, Totals } from "./types";

export const FORMAT = "plenum-record";
export const VERSION = 1;

const hex = (bytes: number): z.ZodString =>
  z.string().regex(new RegExp(`^[0-9a-f]{${2 * bytes}}$`), `Expected ${2 * bytes} hexadecimal digits`);
const amount = z.int().nonnegative();

export const versionSchema = z.object({ format: z.literal(FORMAT), version: z.int() });

export const manifestSchema = z.strictObject({
  ...versionSchema.shape,
  kind: z.enum(["election", "upload", "file"]),
  files: z.record(z.string(), hex(32)),
  publicKey: hex(32),
  signature: hex(64),
});
export type Manifest = z.output<typeof manifestSchema>;

/** Parsing puts the keys in the one order from which a default seed is made. */
export const contestRulesSchema = resultSchema.shape.rules.refine(
  ({ levels }) =>
    levels.length > 0 &&
    levels.every(({ seats }) => Number.isInteger(seats) && seats >= 1) &&
    levels.reduce((total, { seats }) => total + seats, 0) <= MAX_SEATS,
  `A contest has from 1 to ${MAX_SEATS} seats`,
);

const candidate = z.object({ id: z.int(), name: z.string(), party: z.string().nullish() });

export const rulesDocumentSchema: z.ZodType<RulesDocument> = z.object({
  id: z.string(),
  title: z.string(),
  closesAt: z.iso.datetime().nullish(),
  trackers: z.boolean().optional(),
  acceptsPaper: z.boolean().optional(),
  contests: z
    .array(
      z.object({
        id: z.string(),
        title: z.string(),
        rules: contestRulesSchema,
        candidates: z.array(candidate).max(MAX_CANDIDATES),
      }),
    )
    .min(1)
    .refine((all) => new Set(all.map(({ id }) => id)).size === all.length, "Two contests have one id"),
});

export const seedSchema = z.strictObject({ seed: z.string().nullable(), commitment: hex(32).nullable() });

export const logEntrySchema: z.ZodType<RecordLogEntry> = z.strictObject({
  sequence: z.int(),
  at: z.iso.datetime(),
  actor: z.string().nullable(),
  action: z.string(),
  reason: z.string().nullable(),
  details: z.record(z.string(), z.unknown()),
  previousHash: hex(32),
  hash: hex(32),
});

export const totalsSchema: z.ZodType<Totals> = z.strictObject({
  contests: z.array(z.strictObject({ ballots: amount, weight: amount, blank: amount })),
  voting: z
    .strictObject({
      roll: amount,
      markedAsPaper: amount,
      casts: amount,
      castsWithExportedCodes: amount,
      online: amount,
      replaced: amount,
      setAside: amount,
      contests: z.array(z.strictObject({ eligible: amount, online: amount, paper: amount })),
    })
    .optional(),
});
