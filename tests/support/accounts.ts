import { randomUUID } from "node:crypto";
import type { Actor } from "@/lib/accounts/actor";
import { db } from "@/lib/platform/database";

export async function createOrganiser(email = `${randomUUID()}@example.org`): Promise<Actor> {
  const user = await db().user.create({ data: { email, isOrganiser: true } });
  return { userId: user.id, email };
}
