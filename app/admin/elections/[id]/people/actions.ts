"use server";

import { refresh } from "next/cache";
import { redirect } from "next/navigation";
import { among, attempt } from "@/app/_support/attempt";
import { requireActor } from "@/app/auth";
import { textOf, type FormState } from "@/components/forms/form-state";
import { type Invitation, inviteOfficial, removeOfficial } from "@/lib/elections";

export async function invitePerson(
  id: string,
  _previous: FormState<Invitation>,
  data: FormData,
): Promise<FormState<Invitation>> {
  const actor = await requireActor();
  return attempt(
    data,
    async () => {
      const invitation = await inviteOfficial(actor, id, textOf(data, "email"), textOf(data, "role"));
      refresh();
      return invitation;
    },
    among("email", "role"),
  );
}

export async function removePerson(
  id: string,
  userId: string,
  _previous: FormState,
  data: FormData,
): Promise<FormState> {
  const actor = await requireActor();
  const { problems } = await attempt(data, () => removeOfficial(actor, id, userId));
  if (problems) return { problems };
  if (userId === actor.userId) redirect("/admin");
  refresh();
  return {};
}
