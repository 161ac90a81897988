"use server";

import { attempt } from "@/app/_support/attempt";
import { requireActor } from "@/app/auth";
import type { FormState } from "@/components/forms/form-state";
import type { ShownCodes } from "@/components/voters/codes-form";
import { exportCodes, summariseRoll } from "@/lib/voters";

const CODES_SHOWN = 500;

export async function showCodes(
  id: string,
  _previous: FormState<ShownCodes>,
  data: FormData,
): Promise<FormState<ShownCodes>> {
  const actor = await requireActor();
  return attempt(data, async () => ({
    codes: await exportCodes(actor, id, { take: CODES_SHOWN }),
    total: (await summariseRoll(actor, id)).exportable,
  }));
}
