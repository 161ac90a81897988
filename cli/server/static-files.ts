import { readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import path from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import Negotiator from "negotiator";

const TYPES: Partial<Record<string, string>> = {
  ".js": "application/javascript; charset=UTF-8",
  ".css": "text/css; charset=UTF-8",
};

/** Returns false if it has left the request unanswered. */
type StaticFiles = (request: IncomingMessage, response: ServerResponse) => Promise<boolean>;

interface BuiltFile {
  file: string;
  type: string;
  packed?: Promise<Buffer | undefined>;
}

/** By address. A request only ever picks from this list, so it cannot name another file. */
function listFiles(folder: string): Map<string, BuiltFile> {
  const files = new Map<string, BuiltFile>();
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    const type = TYPES[path.extname(name)];
    const address = encodeURI(`/_next/static/${name.replaceAll(path.sep, "/")}`);
    if (type) files.set(address, { file: path.join(folder, name), type });
  }
  return files;
}

function wantsWholeGzip(request: IncomingMessage): boolean {
  const { range, "if-none-match": tag, "if-modified-since": date } = request.headers;
  if (request.method !== "GET" || range || tag || date) return false;
  return new Negotiator(request).encoding(["gzip", "identity"]) === "gzip";
}

/**
 * Serves the build's scripts and styles, each compressed once. Next compresses them again for every browser, which
 * costs as much as all the rest of a voter's visit. Any unusual request is left to Next.
 */
export function staticFiles(folder: string): StaticFiles {
  const files = listFiles(folder);
  return async (request, response) => {
    const built = files.get(request.url ?? "");
    if (!built || !wantsWholeGzip(request)) return false;
    const body = await (built.packed ??= readFile(built.file)
      .then((bytes) => promisify(gzip)(bytes))
      .catch(() => (built.packed = undefined)));
    if (!body) return false;
    response.writeHead(200, {
      "Content-Type": built.type,
      "Content-Encoding": "gzip",
      "Content-Length": body.length,
      // Its name changes with its content.
      "Cache-Control": "public, max-age=31536000, immutable",
      Vary: "Accept-Encoding",
    });
    response.end(body);
    return true;
  };
}
