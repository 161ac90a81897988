"use server";

import { redirect } from "next/navigation";
import { attempt } from "@/app/_support/attempt";
import { locateInElection, readElection } from "@/app/_support/election-input";
import { requireActor } from "@/app/auth";
import { electionPath } from "@/components/elections/labels";
import type { FormState } from "@/components/forms/form-state";
import { createElection, createSampleElection } from "@/lib/elections";

export async function createDraft(_previous: FormState, data: FormData): Promise<FormState> {
  const actor = await requireActor();
  return attempt(
    data,
    async () => redirect(electionPath((await createElection(actor, readElection(data))).id)),
    locateInElection(data),
  );
}

export async function createSample(_previous: FormState, data: FormData): Promise<FormState> {
  const actor = await requireActor();
  return attempt(data, async () => redirect(electionPath((await createSampleElection(actor)).id)));
}
