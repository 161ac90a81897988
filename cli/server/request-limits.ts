import type { IncomingMessage, ServerResponse } from "node:http";
import { RateLimiterMemory, RateLimiterRes } from "rate-limiter-flexible";
import { networkOf } from "@/lib/platform/client-address";
import { Refusal } from "@/lib/platform/refusal";

/** The same as the server actions' limit in next.config.js, which counts a body of unstated length. */
const FORM_MEGABYTES = 2;
export const FORM_BYTES = FORM_MEGABYTES * 2 ** 20;
const FORM_MS = 60_000;
const DOWNLOADS_A_MINUTE = 120;

/** What anyone may ask for, and takes real work to make. */
const PUBLIC_DOWNLOAD = /^\/elections\/[^/]+\/(record|results\/[^/]+|preview\.png)$/;
const STUDY_DOWNLOAD = /^\/(studies\/[^/]+\/download|api\/v1\/public\/studies)\//;
const NEEDS_NO_TOKEN = /^\/api\/v1\/(elections\/[^/]+\/ballots$|public\/|trustee\/)/;

const downloads = new RateLimiterMemory({ points: DOWNLOADS_A_MINUTE, duration: 60 });

/** These routes learn who is calling before they read a body, and have limits of their own. */
function mayCarryFile({ headers }: IncomingMessage, path: string): boolean {
  if (path.startsWith("/api/v1/")) return !NEEDS_NO_TOKEN.test(path);
  return (path.startsWith("/admin/") || path === "/nominee/photo") && !headers["next-action"];
}

function dropIfUnfinished(request: IncomingMessage, milliseconds: number): void {
  if (request.complete) return;
  const timer = setTimeout(() => request.complete || request.socket.destroy(), milliseconds).unref();
  request.once("end", () => clearTimeout(timer));
}

/** A form has a minute to arrive. So has the rest of a file that was answered without being read. */
export function limitBodyTime(
  request: IncomingMessage,
  response: ServerResponse,
  path: string,
  milliseconds = FORM_MS,
): void {
  if (!request.headers["content-length"] && !request.headers["transfer-encoding"]) return;
  if (mayCarryFile(request, path)) response.once("finish", () => dropIfUnfinished(request, milliseconds));
  else dropIfUnfinished(request, milliseconds);
}

export function limitBodySize(request: IncomingMessage, path: string): void {
  if (path.startsWith("/api/v1/") || mayCarryFile(request, path)) return;
  if (Number(request.headers["content-length"]) > FORM_BYTES) {
    throw new Refusal("too-large", "too-large", `A form can hold at most ${FORM_MEGABYTES} MB.`);
  }
  // next-auth would read a body of any length.
  if (path.startsWith("/api/auth/") && request.headers["transfer-encoding"]) {
    throw new Refusal("invalid", "length-required", "This request must state its Content-Length.");
  }
}

/** Counts a download in this process. Returns 0 if it may go ahead, and otherwise the seconds until one may. */
export async function spendOwnDownload(network: string): Promise<number> {
  try {
    await downloads.consume(network);
    return 0;
  } catch (outcome) {
    if (!(outcome instanceof RateLimiterRes)) throw outcome;
    return Math.max(1, Math.ceil(outcome.msBeforeNext / 1000));
  }
}

type DownloadCount = (network: string) => Promise<number | undefined>;

let spendSharedDownload: DownloadCount | undefined;

/** Web processes on one port share a count. If it gives no answer, each falls back on its own. */
export function countDownloadsWith(shared: DownloadCount): void {
  spendSharedDownload = shared;
}

/** Voting has no such limit: a whole town may share one address. */
export async function limitDownloads(response: ServerResponse, path: string, address: string): Promise<void> {
  if (!PUBLIC_DOWNLOAD.test(path) && !STUDY_DOWNLOAD.test(path)) return;
  const network = networkOf(address);
  const wait = (await spendSharedDownload?.(network)) ?? (await spendOwnDownload(network));
  if (wait === 0) return;
  response.setHeader("Retry-After", wait);
  const limit = `Your network can start at most ${DOWNLOADS_A_MINUTE} downloads a minute.`;
  throw new Refusal("too-many", "too-many-downloads", `${limit} Try again in a minute.`);
}
