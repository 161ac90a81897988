import { cookies, headers } from "next/headers";
import { cache } from "react";
import { DEFAULT_LANGUAGE, languages, negotiateLanguage } from "@/lib/languages";
import { secureCookies } from "./known-browser";

const COOKIE = "plenum-language";
const YEAR_SECONDS = 365 * 86_400;

const thisRequest = cache(() => ({ englishOnly: false }));

export async function visitorLanguage(): Promise<string> {
  return negotiateLanguage((await cookies()).get(COOKIE)?.value, (await headers()).get("accept-language"));
}

/** Call before anything is translated: next-intl asks for a request's language only once. */
export function keepToEnglish(): void {
  thisRequest().englishOnly = true;
}

export async function pageLanguage(): Promise<string> {
  return thisRequest().englishOnly ? DEFAULT_LANGUAGE : visitorLanguage();
}

/** Keeps the choice if the form was sent by a language button, and says whether it was. */
export async function rememberLanguage(form: FormData): Promise<boolean> {
  const chosen = languages().find(({ code }) => code === form.get("language"));
  if (!chosen) return false;
  const options = { httpOnly: true, sameSite: "lax", secure: secureCookies(), maxAge: YEAR_SECONDS } as const;
  (await cookies()).set(COOKIE, chosen.code, options);
  return true;
}
