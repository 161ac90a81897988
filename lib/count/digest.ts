import type { BallotBox } from "./ballot-box";
import type { Candidate } from "./types";

/** SHA-256, in hexadecimal, of the parts end to end. Text is UTF-8. */
export async function sha256(...parts: (string | ArrayBufferView)[]): Promise<string> {
  const chunks = parts.map((part) =>
    typeof part === "string"
      ? new TextEncoder().encode(part)
      : new Uint8Array(part.buffer, part.byteOffset, part.byteLength),
  );
  const whole = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let end = 0;
  for (const chunk of chunks) {
    whole.set(chunk, end);
    end += chunk.length;
  }
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", whole));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Stored results carry this digest and default seeds come from it, so its layout must never change. */
export function digestBallots(candidates: readonly Candidate[], grouped: BallotBox): Promise<string> {
  const heading = JSON.stringify([candidates.map(({ name }) => name), grouped.weights.length]);
  return sha256(heading, grouped.weights, grouped.starts, grouped.candidates, grouped.values);
}
