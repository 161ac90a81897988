"use server";

import { refresh, revalidatePath } from "next/cache";
import { redirect } from "next/navigation";
import { z } from "zod";
import { among, attempt, refuseField } from "@/app/_support/attempt";
import { locateInElection, readElection } from "@/app/_support/election-input";
import { requireActor } from "@/app/auth";
import type { Invitation } from "@/components/accounts/invite-form";
import { CONFIRMED_STEPS, type ConfirmedStep } from "@/components/elections/confirmations";
import { electionPath } from "@/components/elections/labels";
import { textOf, type FormState } from "@/components/forms/form-state";
import type { ShownCodes } from "@/components/voters/codes-form";
import {
  certifyElection,
  closeElection,
  deleteElection,
  getElection,
  inviteAuditor,
  openElection,
  updateDraft,
} from "@/lib/elections";
import { cancelRun, enterDraw, recordVacancy, retryRun } from "@/lib/results";
import { exportCodes, removeVoter } from "@/lib/voters";

const CODES_SHOWN = 500;

export async function saveDraft(id: string, _previous: FormState, data: FormData): Promise<FormState> {
  const actor = await requireActor();
  return attempt(
    data,
    async () => {
      await updateDraft(actor, id, readElection(data, (await getElection(actor, id)).contests));
      redirect(electionPath(id));
    },
    locateInElection(data),
  );
}

export async function takeStep(
  id: string,
  step: ConfirmedStep,
  _previous: FormState,
  data: FormData,
): Promise<FormState> {
  const actor = await requireActor();
  const { work, next } = {
    open: { work: openElection, next: electionPath(id) },
    close: { work: closeElection, next: electionPath(id, "results") },
    certify: { work: certifyElection, next: electionPath(id, "results") },
    delete: { work: deleteElection, next: "/admin" },
  }[z.enum(CONFIRMED_STEPS).parse(step)];
  return attempt(data, async () => {
    await work(actor, id);
    // Back must not lead to the question just answered, or to a cached page from before it.
    revalidatePath("/admin", "layout");
    redirect(next, "replace");
  });
}

/** For a change that leaves the administrator on the same page. */
async function changeInPlace(data: FormData, work: () => Promise<unknown>): Promise<FormState> {
  const { problems } = await attempt(data, work, among("body"));
  if (!problems) refresh();
  return { problems };
}

export async function removeFromRoll(
  id: string,
  voterId: string,
  _previous: FormState,
  data: FormData,
): Promise<FormState> {
  const actor = await requireActor();
  return changeInPlace(data, () => removeVoter(actor, id, voterId));
}

export async function showCodes(
  id: string,
  _previous: FormState<ShownCodes>,
  data: FormData,
): Promise<FormState<ShownCodes>> {
  const actor = await requireActor();
  return attempt(data, async () => {
    const codes = await exportCodes(actor, id);
    return { codes: codes.slice(0, CODES_SHOWN), total: codes.length };
  });
}

export async function invite(
  id: string,
  _previous: FormState<Invitation>,
  data: FormData,
): Promise<FormState<Invitation>> {
  const actor = await requireActor();
  return attempt(
    data,
    async () => {
      const { email, link } = await inviteAuditor(actor, id, textOf(data, "email"));
      refresh();
      return { email, link };
    },
    () => "email",
  );
}

export async function restartCount(id: string, _previous: FormState, data: FormData): Promise<FormState> {
  const actor = await requireActor();
  return changeInPlace(data, () => retryRun(actor, id));
}

export async function stopCount(id: string, _previous: FormState, data: FormData): Promise<FormState> {
  const actor = await requireActor();
  return changeInPlace(data, () => cancelRun(actor, id));
}

export async function settleDraw(id: string, _previous: FormState, data: FormData): Promise<FormState> {
  const actor = await requireActor();
  return changeInPlace(data, () => {
    const body = data.getAll("body").join() || refuseField("body", "Select who was drawn.");
    return enterDraw(actor, id, { body: body.split(",").map(Number) });
  });
}

export async function fillVacancy(
  id: string,
  contestId: string,
  _previous: FormState,
  data: FormData,
): Promise<FormState> {
  const actor = await requireActor();
  return attempt(
    data,
    async () => {
      const [vacate, decline] = ["vacate", "decline"].map((name) => data.getAll(name).map(Number));
      await recordVacancy(actor, id, { contestId, vacate, decline, reason: textOf(data, "reason") });
      redirect(electionPath(id, "results"));
    },
    among("vacate", "decline", "reason"),
  );
}
