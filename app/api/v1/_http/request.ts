import { z } from "zod";
import { MAX_FILE_BYTES } from "@/lib/common/limits";
import { isBeleniosJson } from "@/lib/formats/roll/belenios-json";
import { JSON_BODY_BYTES, parseJsonBody } from "@/lib/platform/json-body";
import { Refusal } from "@/lib/platform/refusal";

export const MEGABYTE = 1024 * 1024;

const cutOff = (): Refusal => new Refusal("invalid", "incomplete-body", "The request's body was cut off.");

/** Stops reading as soon as the body passes the limit, whatever length it declared. */
async function readChunks(request: Request, limit: number, take: (chunk: Uint8Array) => void): Promise<void> {
  const tooLarge = (): Refusal =>
    new Refusal("too-large", "too-large", `This request's body can hold at most ${limit / MEGABYTE} MB.`);
  if (Number(request.headers.get("Content-Length")) > limit) throw tooLarge();
  const reader = request.body?.getReader();
  let size = 0;
  while (reader) {
    const { done, value } = await reader.read().catch(() => {
      throw cutOff();
    });
    if (done) break;
    size += value.length;
    if (size > limit) throw tooLarge();
    take(value);
  }
}

async function readBytes(request: Request, limit: number): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  await readChunks(request, limit, (chunk) => chunks.push(chunk));
  return Buffer.concat(chunks);
}

/** Holds a large body once, in memory that a thread can read without a copy. */
export async function readSharedBytes(request: Request, limit: number): Promise<Uint8Array> {
  const declared = Number(request.headers.get("Content-Length"));
  if (!(declared > 0 && declared <= limit)) return readBytes(request, limit);
  const bytes = new Uint8Array(new SharedArrayBuffer(declared));
  let size = 0;
  await readChunks(request, declared, (chunk) => {
    bytes.set(chunk, size);
    size += chunk.length;
  });
  if (size < declared) throw cutOff();
  return bytes;
}

export async function readJson(request: Request, limit = JSON_BODY_BYTES): Promise<unknown> {
  return parseJsonBody(await readBytes(request, limit));
}

/** A file sent as the body itself. A form upload or JSON would otherwise be read as the file's lines. */
export async function readFile(request: Request, limit: number): Promise<Uint8Array> {
  return requireBare(request, await readBytes(request, limit));
}

/** As `readFile`, but one kind of JSON is a roll. */
export async function readRollFile(request: Request): Promise<Uint8Array> {
  const bytes = await readSharedBytes(request, MAX_FILE_BYTES);
  return isBeleniosJson(bytes) ? bytes : requireBare(request, bytes);
}

function requireBare(request: Request, bytes: Uint8Array): Uint8Array {
  const type = request.headers.get("Content-Type") ?? "";
  const isJson =
    /^application\/(.+\+)?json\b/i.test(type) ||
    /^\s*(\{\s*"|\[\s*["{])/.test(new TextDecoder().decode(bytes.subarray(0, 200)));
  const wrapping = /^multipart\//i.test(type) ? "a multipart form" : isJson && "JSON";
  if (!wrapping) return bytes;
  const advice = "Send the file's own bytes, as `curl --data-binary @FILE` does.";
  throw new Refusal("invalid", "not-a-file", `The request's body is ${wrapping}. ${advice}`);
}

export function queryText(request: Request, name: string): string | undefined {
  return new URL(request.url).searchParams.get(name) ?? undefined;
}

/** A JSON object in the query, for a route whose body is a file. */
export function queryObject(request: Request, name: string): object {
  try {
    return z.record(z.string(), z.unknown()).parse(JSON.parse(queryText(request, name) ?? "{}"));
  } catch {
    throw new Refusal("invalid", "malformed-json", `The query's "${name}" must be a JSON object.`);
  }
}

export function queryPage(request: Request): { page: number } {
  const page = queryText(request, "page") ?? "1";
  if (!/^[1-9]\d{0,8}$/.test(page))
    throw new Refusal("invalid", "invalid-input", "The page must be a whole number from 1.");
  return { page: Number(page) };
}

/** Room for the most contests and candidates that an election can have. */
export const ELECTION_BODY_LIMIT = 32 * MEGABYTE;
