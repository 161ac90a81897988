"use server";

import { redirect } from "next/navigation";
import { rememberLanguage } from "@/app/_support/language";
import { fieldsOf } from "@/components/vote/marking";
import type { VoteState } from "@/components/vote/vote-state";
import { takeStep } from "./journey";
import { eraseKept, isHeld, isKeptId, keep, newKeptId } from "./kept-ballot";

/**
 * A browser that refuses cookies loses the ballot at the first redirect, before any mark, and is asked for the
 * code again. From then on its form alone carries the ballot.
 */
async function canKeep(id: unknown): Promise<boolean> {
  return !isKeptId(id) || isHeld(id);
}

/**
 * Without JavaScript, each screen of a ballot is reached by a redirect, so that Back and reload ask for it
 * again and never post an old form.
 */
export async function advanceVote(_previous: VoteState, data: FormData): Promise<VoteState> {
  // A language button names no intent, so it shows the same screen again.
  await rememberLanguage(data);
  const state = await takeStep(data);
  const id = data.get("kept");
  if (state.screen === "marking" && !data.has("scripted") && (await canKeep(id))) {
    const { touched, pressed, problems, step } = state;
    const keptId = isKeptId(id) && data.has("step") ? id : newKeptId();
    const isKept = await keep(keptId, { fields: fieldsOf(state), touched, pressed, problems });
    if (isKept) redirect(`/vote?ballot=${keptId}&step=${step}`);
  }
  const isOver = state.screen !== "marking" && state.screen !== "interrupted";
  if (isOver && isKeptId(id) && (await isHeld(id))) await eraseKept(id);
  return state;
}
