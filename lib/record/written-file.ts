/** A contest's ballots as their voters left them, where any has a write-in. The first line lists the texts. */
import { z } from "zod";
import { FormatError } from "@/lib/common/format-error";
import { MAX_FILE_BYTES } from "@/lib/common/limits";
import type { Bulk } from "@/lib/sealing/bulk";
import { LineWriter } from "./bytes";
import { linesOf } from "./lines";
import { parseJson } from "./parse";
import { hex } from "./schema";
import type { WrittenBox } from "./types";

const headSchema = z.strictObject({ salt: hex(16), texts: z.array(z.string().min(1)).min(1) });

const lineSchema = z.strictObject({
  weight: z.int().positive(),
  marks: z.array(z.tuple([z.int(), z.int().positive()])),
  tracker: hex(16).optional(),
});
export type WrittenLine = z.output<typeof lineSchema>;

export async function writeWritten(box: WrittenBox, onPiece: (piece: Uint8Array) => void): Promise<void> {
  const writer = new LineWriter(onPiece);
  writer.write(JSON.stringify({ salt: box.salt, texts: box.texts }));
  for await (const { weight, candidates, values, tracker } of box.ballots) {
    const marks = candidates.map((id, at) => [id, values?.[at] ?? at + 1]);
    writer.write(JSON.stringify({ weight, marks, tracker: tracker ?? undefined }));
  }
  writer.flush();
}

async function* placedLines(path: string, file: Bulk): AsyncGenerator<[place: string, line: string]> {
  let number = 0;
  for await (const lines of linesOf(path, file, MAX_FILE_BYTES)) {
    for (const line of lines) {
      const place = `Line ${++number} of ${path}`;
      if (line.length > MAX_FILE_BYTES) throw new FormatError(`${place} is too long to read.`);
      yield [place, line];
    }
  }
}

/** The ballots are read afresh on each pass, so that a large file is never held. */
export async function readWritten(
  path: string,
  file: Bulk,
): Promise<{ texts: string[]; ballots: AsyncIterable<WrittenLine> }> {
  async function* ballots(): AsyncGenerator<WrittenLine> {
    const rest = placedLines(path, file);
    await rest.next();
    for await (const [place, line] of rest) yield parseJson(place, lineSchema, line);
  }
  const head = await placedLines(path, file).next();
  const { texts } = parseJson(`Line 1 of ${path}`, headSchema, head.done ? "" : head.value[1]);
  return { texts, ballots: { [Symbol.asyncIterator]: ballots } };
}
