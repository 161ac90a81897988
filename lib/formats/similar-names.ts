import { distance } from "fastest-levenshtein";
import type { Candidate } from "@/lib/count/types";
import { nameKey } from "./names";

const wordsOf = (name: string): string[] =>
  nameKey(name.slice(0, 200))
    .normalize("NFD")
    .replace(/[\p{M}'.]/gu, "")
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);

interface Name {
  name: string;
  words: string[];
  letters: string;
  /** "Candidate 1" and "Option B" differ from their neighbours on purpose. */
  labels: string;
}

function readName(name: string): Name {
  const words = wordsOf(name);
  const labels = words.flatMap((word) => word.match(/\d+|^.$/g) ?? []).join(" ");
  return { name, words, letters: words.join(""), labels };
}

function mayBeOne(one: Name, other: Name): boolean {
  const isLonger = one.words.length > other.words.length;
  const { words: fewer, letters: a } = isLonger ? other : one;
  const { words: more, letters: b } = isLonger ? one : other;
  if (fewer.length === 0) return nameKey(one.name) === nameKey(other.name);
  if (a === b || (fewer.length >= Math.min(2, more.length) && fewer.every((word) => more.includes(word))))
    return true;
  const shorter = Math.min(a.length, b.length);
  const slips = shorter >= 8 ? 2 : shorter >= 4 ? 1 : 0;
  return one.labels === other.labels && Math.abs(a.length - b.length) <= slips && distance(a, b) <= slips;
}

/** Whether two names may be one person's: but for accents, punctuation, word order, a middle name or a slip. */
export const areSimilar = (one: string, other: string): boolean => mayBeOne(readName(one), readName(other));

export function findSimilarNames(candidates: readonly Candidate[]): [Candidate, Candidate][] {
  const names = candidates.map(({ name }) => readName(name));
  return candidates.flatMap((one, at) =>
    candidates
      .filter(
        (other, later) =>
          later > at && (one.party ?? "") === (other.party ?? "") && mayBeOne(names[at], names[later]),
      )
      .map((other): [Candidate, Candidate] => [one, other]),
  );
}
