import Negotiator from "negotiator";
import { languages } from "./catalogues";
import { DEFAULT_LANGUAGE } from "./types";

/** The installed language that a tag asks for: "es-MX" is served by "es", and "pt" by "pt-BR". */
function byTag(tag: string): string | undefined {
  const wanted = tag.toLowerCase().replaceAll("_", "-");
  const base = wanted.split("-")[0];
  const codes = languages().map(({ code }) => code);
  return (
    codes.find((code) => code.toLowerCase() === wanted) ??
    codes.find((code) => code === base) ??
    codes.find((code) => code.startsWith(`${base}-`))
  );
}

/** The visitor's own choice, else the best that their browser accepts, else English. */
export function negotiateLanguage(chosen: string | undefined, acceptLanguage: string | null): string {
  const accepted = new Negotiator({ headers: { "accept-language": acceptLanguage ?? "" } }).languages();
  return [chosen ?? "", ...accepted].map(byTag).find(Boolean) ?? DEFAULT_LANGUAGE;
}

/** Reads a language as a clerk would write it: "es", "es-MX", "Spanish" or "Español". */
export function findLanguage(written: string): string | undefined {
  const text = written.trim();
  const { compare } = new Intl.Collator("en", { sensitivity: "base" });
  const englishNames = new Intl.DisplayNames("en", { type: "language" });
  const named = languages().find(({ code, name }) =>
    [name, englishNames.of(code) ?? name].some((known) => compare(known, text) === 0),
  );
  return named?.code ?? byTag(text);
}
