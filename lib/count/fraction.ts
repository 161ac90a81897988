import type { FractionText } from "./types";

/** Always reduced, with a positive denominator. */
export interface Fraction {
  readonly top: bigint;
  readonly bottom: bigint;
}

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

export const lcm = (a: bigint, b: bigint): bigint => (a / gcd(a, b)) * b;

export function fraction(top: bigint | number, bottom: bigint | number = 1n): Fraction {
  const divisor = gcd(BigInt(top), BigInt(bottom));
  return { top: BigInt(top) / divisor, bottom: BigInt(bottom) / divisor };
}

export const plus = (a: Fraction, b: Fraction): Fraction =>
  fraction(a.top * b.bottom + b.top * a.bottom, a.bottom * b.bottom);

export const times = (a: Fraction, b: Fraction): Fraction => fraction(a.top * b.top, a.bottom * b.bottom);

export const exceeds = (a: Fraction, whole: number): boolean => a.top > BigInt(whole) * a.bottom;

export const formatFraction = ({ top, bottom }: Fraction): FractionText =>
  bottom === 1n ? `${top}` : `${top}/${bottom}`;

/** Reads "3", "3/2" or "1.5" exactly. Anything else, negatives included, gives undefined. */
export function parseFraction(text: string): Fraction | undefined {
  const ratio = /^\s*(\d+)\s*\/\s*(\d*[1-9]\d*)\s*$/.exec(text);
  if (ratio) return fraction(BigInt(ratio[1]), BigInt(ratio[2]));
  const decimal = /^\s*(?=\.?\d)(\d*)(?:\.(\d*))?\s*$/.exec(text);
  if (!decimal) return undefined;
  const places = decimal[2] ?? "";
  return fraction(BigInt(decimal[1] + places), 10n ** BigInt(places.length));
}

/** For text that the count itself wrote or checked. */
export function toFraction(text: FractionText): Fraction {
  const value = parseFraction(text);
  if (!value) throw new RangeError(`Not a fraction: ${text}`);
  return value;
}

/** For display only: no comparison in the count goes through this. */
export function fractionToNumber(text: FractionText): number {
  const { top, bottom } = toFraction(text);
  return Number(top) / Number(bottom);
}
