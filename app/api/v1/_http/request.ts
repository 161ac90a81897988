import { Refusal } from "@/lib/platform/refusal";

export const MEGABYTE = 1024 * 1024;

/** Stops reading as soon as the body passes the limit, whatever length it declared. */
export async function readBytes(request: Request, limit: number): Promise<Uint8Array> {
  const tooLarge = (): Refusal =>
    new Refusal("too-large", "too-large", `This request's body can hold at most ${limit / MEGABYTE} MB.`);
  if (Number(request.headers.get("Content-Length")) > limit) throw tooLarge();
  const reader = request.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  while (reader) {
    const { done, value } = await reader.read().catch(() => {
      throw new Refusal("invalid", "incomplete-body", "The request's body was cut off.");
    });
    if (done) break;
    size += value.length;
    if (size > limit) throw tooLarge();
    chunks.push(value);
  }
  return Buffer.concat(chunks);
}

export async function readJson(request: Request, limit = MEGABYTE): Promise<unknown> {
  const bytes = await readBytes(request, limit);
  try {
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch (error) {
    const cause = bytes.length === 0 ? "it is empty" : (error as Error).message.toWellFormed();
    throw new Refusal("invalid", "malformed-json", `The request's body is not JSON in UTF-8: ${cause}.`);
  }
}

export function queryText(request: Request, name: string): string | undefined {
  return new URL(request.url).searchParams.get(name) ?? undefined;
}

export function queryPage(request: Request): { page: number } {
  const page = queryText(request, "page") ?? "1";
  if (!/^[1-9]\d{0,8}$/.test(page))
    throw new Refusal("invalid", "invalid-input", "The page must be a whole number from 1.");
  return { page: Number(page) };
}

/** Room for the most contests and candidates that an election can have. */
export const ELECTION_BODY_LIMIT = 32 * MEGABYTE;
