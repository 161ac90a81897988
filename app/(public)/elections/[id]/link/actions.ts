"use server";

import { among, attempt } from "@/app/_support/attempt";
import { clientAddress } from "@/app/_support/client-address";
import { textOf, type FormState } from "@/components/forms/form-state";
import { requestLink } from "@/lib/voters/mail";

type Outcome = FormState<string>;

export async function askForLink(id: string, _previous: Outcome, data: FormData): Promise<Outcome> {
  return attempt(
    data,
    async () => {
      await requestLink(id, textOf(data, "email"), await clientAddress());
      return "If that address is on the voter roll, your link is on its way. If nothing comes in a few minutes, look in your spam folder, then ask the election’s administrator.";
    },
    among("email"),
  );
}
