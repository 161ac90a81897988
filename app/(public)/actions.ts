"use server";

import { rememberLanguage } from "@/app/_support/language";

export async function chooseLanguage(form: FormData): Promise<void> {
  await rememberLanguage(form);
}
