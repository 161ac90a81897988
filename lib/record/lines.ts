import { piecesOf, type Bulk } from "@/lib/sealing/bulk";
import { notText } from "./parse";

const PAGE_BYTES = 2 ** 16;

/**
 * A file's lines without their line feeds, a page at a time. A line of more than `longest` characters may come cut
 * short, though still too long, and is then the last. The caller must refuse it.
 */
export async function* linesOf(path: string, file: Bulk, longest: number): AsyncGenerator<string[]> {
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  function decode(bytes?: Uint8Array): string {
    try {
      return decoder.decode(bytes, { stream: bytes !== undefined });
    } catch {
      throw notText(path);
    }
  }
  let rest = "";
  for await (const piece of piecesOf(file)) {
    for (let at = 0; at < piece.length; at += PAGE_BYTES) {
      const lines = decode(piece.subarray(at, at + PAGE_BYTES)).split("\n");
      lines[0] = rest + lines[0];
      rest = lines.pop()!;
      yield lines;
      if (rest.length > longest) return yield [rest];
    }
  }
  rest += decode();
  if (rest) yield [rest];
}
