import { Refusal } from "./refusal";

/** The most that a request's JSON may hold, unless its route allows more. */
export const JSON_BODY_BYTES = 2 ** 20;

const utf8 = new TextDecoder("utf-8", { fatal: true });

export function parseJsonBody(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(utf8.decode(bytes));
  } catch (error) {
    const cause = bytes.length === 0 ? "it is empty" : (error as Error).message.toWellFormed();
    throw new Refusal("invalid", "malformed-json", `The request's body is not JSON in UTF-8: ${cause}.`);
  }
}
