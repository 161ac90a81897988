import { z } from "zod";
import type { Certificate, Refutation } from "./certificate";

// Long lists are checked number by number where they are used, which is many times faster than zod.
const numbers = z.custom<number[]>(Array.isArray, "A list of numbers is due");
const tolls = z.record(z.string().regex(/^[1-9]\d{0,2}$/), z.int());
const assignment = z.object({ body: z.array(z.int()), amounts: numbers });

const refutation: z.ZodType<Refutation> = z.lazy(() =>
  z.object({
    bounds: z.array(z.object({ grid: z.int(), prices: numbers, tolls })),
    split: z.object({ candidate: z.int(), within: refutation, without: refutation }).optional(),
    walk: tolls.optional(),
  }),
);

export const certificateSchema: z.ZodType<Certificate> = z.object({
  format: z.literal(1),
  levels: z.array(
    z
      .object({
        voterUnit: z.int(),
        witnesses: z.array(assignment),
        rivals: z.array(tolls),
        refutation,
        passedOver: z.record(z.string(), refutation),
        evenest: assignment.extend({ fineness: z.int() }).optional(),
      })
      .nullable(),
  ),
});
