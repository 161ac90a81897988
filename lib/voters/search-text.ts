import type { RollVoter } from "./types";

/** Letters that Unicode does not split into a plain letter and an accent. */
const PLAIN_LETTERS: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  ł: "l",
  đ: "d",
  ð: "d",
  þ: "th",
  ı: "i",
  ħ: "h",
  ς: "σ",
};
const SPECIAL_LETTER = new RegExp(`[${Object.keys(PLAIN_LETTERS).join("")}]`, "g");
const MOST_WORDS = 10;

/** Folded here because what Postgres does with case depends on the database's locale. */
function fold(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f'’\p{Cf}]/gu, "")
    .replace(SPECIAL_LETTER, (letter) => PLAIN_LETTERS[letter]);
}

export function searchTextOf({ name, email, reference, group, postalAddress }: RollVoter): string {
  return fold([name, email, reference, group, postalAddress].filter(Boolean).join(" "));
}

/** An entry matches if it holds every word, so "Lee, Ann" finds Ann Lee. */
export function searchWords(search: string): string[] {
  return fold(search.slice(0, 200).toWellFormed())
    .split(/[\s,\p{Cc}]+/u)
    .filter(Boolean)
    .slice(0, MOST_WORDS);
}
