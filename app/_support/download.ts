import { setImmediate as nextTurn } from "node:timers/promises";
import type { StreamedDownload } from "@/lib/platform/download";

/**
 * Streams a file no faster than it is taken, and lets other requests in between its pieces. Give the `request` if the
 * pieces hold something, since Next neither reads nor cancels the answer to a HEAD, or to a reader who has left.
 */
export function sendDownload(
  { fileName, mediaType, pieces, notes }: StreamedDownload,
  request?: Request,
): Response {
  const rest = Symbol.asyncIterator in pieces ? pieces[Symbol.asyncIterator]() : pieces[Symbol.iterator]();
  const encoder = new TextEncoder();
  const body = new ReadableStream<Uint8Array>({
    async pull(controller): Promise<void> {
      await nextTurn();
      const next = await rest.next();
      if (next.done) controller.close();
      else controller.enqueue(typeof next.value === "string" ? encoder.encode(next.value) : next.value);
    },
    async cancel(): Promise<void> {
      await rest.return?.();
    },
  });
  const isUnwanted = request?.signal.aborted || request?.method === "HEAD";
  if (isUnwanted) body.cancel().catch(() => {});
  const plainName = fileName.replace(/[^\w.-]/g, "_");
  const headers = new Headers({
    "Content-Type": mediaType,
    "Content-Disposition": `attachment; filename="${plainName}"; filename*=UTF-8''${encodeURIComponent(fileName)}`,
    "Cache-Control": "no-store",
  });
  if (notes.length > 0) headers.set("Plenum-Notes", notes.join(" ").replace(/[^ -~]/g, "?"));
  return new Response(isUnwanted ? null : body, { headers });
}

/** The query that says which download is wanted, for the function that makes it to check. */
export const queryOf = ({ url }: Request): Record<string, string> =>
  Object.fromEntries(new URL(url).searchParams);
