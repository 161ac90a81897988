import canonicalize from "canonicalize";
import { sha256 } from "@/lib/proof/numbers";

const PIECE_LENGTH = 65536;

export const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

/** RFC 8785. */
export const canonical = (value: unknown): string => canonicalize(value) ?? "";

export const digestBytes = (bytes: Uint8Array): Promise<string> => sha256(bytes as Uint8Array<ArrayBuffer>);

export const digestValue = (value: unknown): Promise<string> => sha256(canonical(value));

export function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let end = 0;
  for (const piece of pieces) {
    whole.set(piece, end);
    end += piece.length;
  }
  return whole;
}

/** Hands lines on as bytes, a piece at a time, so that no string holds a whole file. */
export class LineWriter {
  private pending = "";

  constructor(private readonly onPiece: (piece: Uint8Array) => void) {}

  write(line: string): void {
    this.pending += `${line}\n`;
    if (this.pending.length >= PIECE_LENGTH) this.flush();
  }

  flush(): void {
    this.onPiece(encode(this.pending));
    this.pending = "";
  }
}

export function fileOfLines(lines: Iterable<string>): Uint8Array {
  const pieces: Uint8Array[] = [];
  const writer = new LineWriter((piece) => pieces.push(piece));
  for (const line of lines) writer.write(line);
  writer.flush();
  return joined(pieces);
}
