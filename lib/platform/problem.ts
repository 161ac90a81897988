import { STATUS_CODES } from "node:http";
import { log } from "./log";
import { isDatabaseOutage } from "./outage";
import { Refusal, type FieldProblem } from "./refusal";

/** The parts of an HTTP answer. */
export interface Answer {
  status: number;
  headers: Record<string, string>;
  body: string;
}

export const NO_STORE = { "Cache-Control": "no-store" };

/** An RFC 9457 problem document. */
export function problem(
  status: number,
  code: string,
  detail: string,
  errors: readonly FieldProblem[] = [],
): Answer {
  const headers = {
    ...NO_STORE,
    "Content-Type": "application/problem+json",
    ...(code === "unavailable" && { "Retry-After": "2" }),
    ...(status === 401 && { "WWW-Authenticate": "Bearer" }),
  };
  const body = { type: "about:blank", title: STATUS_CODES[status], status, detail, code, errors };
  return { status, headers, body: JSON.stringify(body) };
}

/** What the API says of an error. An unexpected one is logged, and kept from the caller. */
export function problemFor(error: unknown, path: string): Answer {
  if (error instanceof Refusal) return problem(error.status, error.code, error.message, error.fields);
  if (isDatabaseOutage(error))
    return problem(503, "unavailable", "The database is not answering. Send the request again in a moment.");
  log.error({ err: error, path }, "An API request failed");
  return problem(500, "internal-error", "The server met an unexpected fault, which its log describes.");
}
