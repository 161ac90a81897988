"use server";

import { among, attempt } from "@/app/_support/attempt";
import { textOf, type FormState } from "@/components/forms/form-state";
import { requestReset } from "@/lib/accounts";

export async function askForReset(_previous: FormState<true>, data: FormData): Promise<FormState<true>> {
  return attempt(data, () => requestReset(textOf(data, "email")).then(() => true as const), among("email"));
}
