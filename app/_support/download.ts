import { setImmediate as nextTurn } from "node:timers/promises";
import type { StreamedDownload } from "@/lib/platform/download";

/** Streams a file no faster than it is taken, and lets other requests in between its pieces. */
export function sendDownload({ fileName, mediaType, pieces, size, notes }: StreamedDownload): Response {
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
  const plainName = fileName.replace(/[^\w.-]/g, "_");
  const headers = new Headers({
    "Content-Type": mediaType,
    "Content-Disposition": `attachment; filename="${plainName}"; filename*=UTF-8''${encodeURIComponent(fileName)}`,
    "Cache-Control": "no-store",
  });
  if (size !== undefined) headers.set("Content-Length", String(size));
  if (notes.length > 0) headers.set("Plenum-Notes", notes.join(" ").replace(/[^ -~]/g, "?"));
  return new Response(body, { headers });
}

/** The query that says which download is wanted, for the function that makes it to check. */
export const queryOf = ({ url }: Request): Record<string, string> =>
  Object.fromEntries(new URL(url).searchParams);
