"use server";

import { getTranslations } from "next-intl/server";
import { clientAddress } from "@/app/_support/client-address";
import { failure, textOf, type FormState } from "@/components/forms/form-state";
import { Refusal } from "@/lib/platform/refusal";
import { requestLinksAnywhere } from "@/lib/voters/mail";

export async function askForLinks(_previous: FormState<string>, data: FormData): Promise<FormState<string>> {
  const t = await getTranslations("vote.link");
  const email = textOf(data, "email");
  try {
    await requestLinksAnywhere(email, await clientAddress());
    return { result: t("sent") };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const refused =
      error.kind === "invalid"
        ? failure(t("badAddress"), "email")
        : failure(t(error.kind === "too-many" ? "tooMany" : "none"));
    return { ...refused, values: { email } };
  }
}
