import { demand } from "./failure";

const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? a : gcd(b, a % b));

export const sum = (numbers: readonly number[]): number =>
  numbers.reduce((total, number) => total + number, 0);

export const ascending = (ids: readonly number[]): number[] => ids.toSorted((a, b) => a - b);

export const factorial = (n: number): bigint => (n <= 1 ? 1n : BigInt(n) * factorial(n - 1));

export function reduced(top: bigint, bottom: bigint): string {
  const divisor = gcd(top, bottom);
  return bottom === divisor ? `${top / divisor}` : `${top / divisor}/${bottom / divisor}`;
}

export function ratio(text: string): [top: bigint, bottom: bigint] {
  const match = /^(\d{1,99})(?:\/([1-9]\d{0,98}))?$/.exec(text);
  demand(match, `"${text}" is not a fraction.`);
  return [BigInt(match[1]), BigInt(match[2] ?? 1)];
}

/** A quotient that must be whole, and small enough for a double to hold exactly. */
export function whole(top: bigint, bottom: bigint, what: string): number {
  const quotient = Number(top / bottom);
  demand(
    top % bottom === 0n && Number.isSafeInteger(quotient),
    `${what} is not whole in the certificate's units.`,
  );
  return quotient;
}

export async function sha256(content: string | Uint8Array<ArrayBuffer>): Promise<string> {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
