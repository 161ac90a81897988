import { distance } from "fastest-levenshtein";
import type { Candidate } from "@/lib/count/types";
import { nameKey } from "./names";

const wordsOf = (name: string): string[] =>
  nameKey(name.slice(0, 200))
    .normalize("NFD")
    .replace(/[\p{M}'.]/gu, "")
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);

/** Whether two names may be one person's: but for accents, punctuation, word order, a middle name or a slip. */
export function areSimilar(one: string, other: string): boolean {
  const [fewer, more] = [wordsOf(one), wordsOf(other)].sort((a, b) => a.length - b.length);
  if (fewer.length === 0) return nameKey(one) === nameKey(other);
  const [a, b] = [fewer.join(""), more.join("")];
  if (a === b || (fewer.length >= Math.min(2, more.length) && fewer.every((word) => more.includes(word))))
    return true;
  // "Candidate 1" and "Option B" differ from their neighbours on purpose.
  const labels = (words: string[]): string => words.flatMap((word) => word.match(/\d+|^.$/g) ?? []).join(" ");
  const shorter = Math.min(a.length, b.length);
  return labels(fewer) === labels(more) && distance(a, b) <= (shorter >= 8 ? 2 : shorter >= 4 ? 1 : 0);
}

export function findSimilarNames(candidates: readonly Candidate[]): [Candidate, Candidate][] {
  return candidates.flatMap((one, at) =>
    candidates
      .slice(at + 1)
      .filter((other) => (one.party ?? "") === (other.party ?? "") && areSimilar(one.name, other.name))
      .map((other): [Candidate, Candidate] => [one, other]),
  );
}
