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

const englishNames = new Intl.DisplayNames("en", { type: "language" });

function nameInEnglish(code: string): string {
  return englishNames.of(code) ?? code;
}

function fold(name: string): string {
  return name.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

let codesByName: Map<string, string> | undefined;

/** Reads a language as a clerk would write it: "es", "es-MX", "Spanish" or "Español". */
export function findLanguage(written: string): string | undefined {
  codesByName ??= new Map(
    languages().flatMap(({ code, name }) =>
      [name, nameInEnglish(code)].map((known) => [fold(known), code] as const),
    ),
  );
  return codesByName.get(fold(written.trim())) ?? byTag(written.trim());
}

/** For a refusal: "English (en), Spanish (es)". */
export function installedInWords(): string {
  return languages()
    .map(({ code }) => `${nameInEnglish(code)} (${code})`)
    .join(", ");
}
