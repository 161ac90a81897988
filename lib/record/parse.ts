import type { z } from "zod";
import type { Bulk } from "@/lib/sealing/bulk";
import { demand, RecordFailure } from "./failure";
import { asBulk, isWhole, type RecordPart, type RecordParts } from "./parts";

export function partAt(files: RecordParts, path: string): RecordPart {
  const part = files.get(path);
  demand(part, `The record has no ${path}.`);
  return part;
}

export const bulkAt = (files: RecordParts, path: string): Bulk => asBulk(partAt(files, path));

/** Not for a paged or long file. */
export function fileAt(files: RecordParts, path: string): Uint8Array {
  const part = partAt(files, path);
  if (!isWhole(part)) throw new TypeError(`${path} is read a page at a time.`);
  return part;
}

export const notText = (path: string): RecordFailure =>
  new RecordFailure(`${path} is not UTF-8 text. Use the record as it was exported.`);

export function textAt(files: RecordParts, path: string): string {
  const bytes = fileAt(files, path);
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw notText(path);
  }
}

/** Returns the value as it was, and not zod's copy, so that a digest of it is a digest of what the file holds. */
export function shaped<T>(place: string, schema: z.ZodType<T>, value: unknown): T {
  const { error } = schema.safeParse(value);
  const [issue] = error?.issues ?? [];
  const where = issue?.path.length ? ` at ${issue.path.join(".")}` : "";
  demand(!issue, `${place} is malformed${where}: ${issue?.message}.`);
  return value as T;
}

function countKeys(json: string): number {
  let keys = 0;
  for (const [, colon] of json.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"\s*(:?)/g)) keys += colon.length;
  return keys;
}

/** Parsers differ on which of two like keys counts. */
function repeatsKey(text: string, value: unknown): boolean {
  const plain = JSON.stringify(value);
  return plain !== text && countKeys(plain) !== countKeys(text);
}

export function parseJson<T>(place: string, schema: z.ZodType<T>, text: string): T {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw new RecordFailure(`${place} is not JSON. Use the record as it was exported.`);
  }
  demand(!repeatsKey(text, value), `${place} gives a key twice.`);
  return shaped(place, schema, value);
}

export const jsonAt = <T>(files: RecordParts, path: string, schema: z.ZodType<T>): T =>
  parseJson(path, schema, textAt(files, path));
