import { z } from "zod";
import { Refusal } from "@/lib/platform/refusal";

const emailSchema = z
  .string()
  .trim()
  .toLowerCase()
  .normalize("NFC")
  .max(254)
  .regex(/^[^\s@<>,;"\p{C}]+@[^\s@<>,;"\p{C}]+$/u);

/** The form in which an address is stored, or undefined if it is not an address. */
export function normaliseEmail(input: unknown): string | undefined {
  return emailSchema.safeParse(input).data;
}

export function parseEmail(input: unknown): string {
  const email = normaliseEmail(input);
  if (email) return email;
  const message = "Enter an email address, such as clerk@example.org.";
  throw new Refusal("invalid", "invalid-email", message, [{ field: "email", message }]);
}
