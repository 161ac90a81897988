import type { IncomingMessage } from "node:http";
import { config } from "@/lib/platform/config";
import { Refusal } from "@/lib/platform/refusal";

const READING_METHODS = ["GET", "HEAD", "OPTIONS"];

function addressedHost({ headers }: IncomingMessage): string {
  return String(headers["x-forwarded-host"] ?? headers.host)
    .split(",")[0]
    .trim();
}

function isFromOwnPage(request: IncomingMessage): boolean {
  const { origin = "", "sec-fetch-site": site } = request.headers;
  // "none" is the visitor's own doing, such as a form sent again from the history.
  if (site) return site === "same-origin" || site === "none";
  const sender = URL.parse(origin);
  if (!sender) return false;
  return (
    sender.host === addressedHost(request) || sender.origin === URL.parse(config().publicUrl ?? "")?.origin
  );
}

/** Covers every form and route at once, except the API, which reads no cookie. */
export function refuseOtherSites(request: IncomingMessage, path: string): void {
  const { headers, method = "" } = request;
  if (READING_METHODS.includes(method) || path.startsWith("/api/v1/")) return;
  // Browsers send at least one of these, and no other client can be made to send someone's cookies.
  if (!headers.origin && !headers["sec-fetch-site"]) return;
  if (!isFromOwnPage(request)) {
    throw new Refusal("forbidden", "cross-site", "This form can be sent only from this site's own pages.");
  }
  // Next checks again by Origin alone, which is "null" under "no-referrer" and differs if a proxy rewrites Host.
  headers.origin = `http://${addressedHost(request)}`;
}
