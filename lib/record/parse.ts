import type { z } from "zod";
import { demand, RecordFailure } from "./failure";
import type { RecordFiles } from "./types";

export function fileAt(files: RecordFiles, path: string): Uint8Array {
  const bytes = files.get(path);
  demand(bytes, `The record has no ${path}.`);
  return bytes;
}

export function textAt(files: RecordFiles, path: string): string {
  const bytes = fileAt(files, path);
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw new RecordFailure(`${path} is not UTF-8 text. Use the record as it was exported.`);
  }
}

/** Returns the value as it was, and not zod's copy, since digests cover the fields that a schema leaves out. */
export function shaped<T>(place: string, schema: z.ZodType<T>, value: unknown): T {
  const { error } = schema.safeParse(value);
  if (!error) return value as T;
  const [{ path, message }] = error.issues;
  throw new RecordFailure(
    `${place} is malformed${path.length > 0 ? ` at ${path.join(".")}` : ""}: ${message}.`,
  );
}

export function parseJson<T>(place: string, schema: z.ZodType<T>, text: string): T {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw new RecordFailure(`${place} is not JSON. Use the record as it was exported.`);
  }
  return shaped(place, schema, value);
}

export const jsonAt = <T>(files: RecordFiles, path: string, schema: z.ZodType<T>): T =>
  parseJson(path, schema, textAt(files, path));
