import { z } from "zod";
import { MAX_FILE_BYTES } from "@/lib/common/limits";
import { PUBLISHED } from "@/lib/common/published-text";
import { Refusal } from "./refusal";

const PROBLEMS_IN_MESSAGE = 3;

// NUL and lone surrogates cannot be stored; the other control characters could disguise a name.
const UNSTORABLE = /(?![\t\n\r])[\p{Cc}\p{Cs}]/u;

export function isStorable(text: string): boolean {
  return !UNSTORABLE.test(text);
}

const idSchema = z.uuid();

export function isId(value: unknown): value is string {
  return idSchema.safeParse(value).success;
}

/** Text that may be empty and may span lines. */
export function paragraphs(label: string, maxLength: number): z.ZodString {
  return z
    .string({ error: (issue) => (issue.input == null ? `${label} is missing.` : `${label} must be text.`) })
    .trim()
    .normalize()
    .max(maxLength, `${label} is longer than ${maxLength.toLocaleString("en")} characters.`)
    .refine(isStorable, `${label} holds a control character.`);
}

/** Required text on one line. */
export function line(label: string, maxLength = 200): z.ZodString {
  return paragraphs(label, maxLength)
    .overwrite((text) => text.replace(/\s+/g, " "))
    .min(1, `${label} is missing.`);
}

export const reasonSchema = paragraphs("The reason", 1000)
  .min(1, "The reason is missing.")
  .describe(PUBLISHED.reason);

export function invalidField(field: string, message: string): Refusal {
  return new Refusal("invalid", "invalid-input", message, [{ field, message }]);
}

export function parseInput<Output>(schema: z.ZodType<Output>, input: unknown): Output {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  const issues = parsed.error.issues.slice(0, 100);
  const fields = issues.map(({ path, message }) => ({ field: path.join("."), message }));
  // Our own messages are sentences that name their subject; zod's need the path to make sense.
  const summary = fields
    .slice(0, PROBLEMS_IN_MESSAGE)
    .map(({ field, message }) => (message.endsWith(".") ? message : `${field || "The input"}: ${message}.`));
  throw new Refusal("invalid", "invalid-input", [...new Set(summary)].join(" "), fields);
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function requireFileSize(bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return;
  throw new Refusal("too-large", "too-large", `A file can hold at most ${MAX_FILE_BYTES / 2 ** 20} MB.`);
}
