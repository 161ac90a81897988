import { db } from "@/lib/platform/database";
import type { Actor } from "./actor";
import { normaliseEmail } from "./email";
import { passwordMatches } from "./password";
import { hashToken, newToken } from "./secret-token";
import { lockAccounts, toActor } from "./users";

export const SESSION_SECONDS = 7 * 86_400;

/** Returns a new session's token, or null if the address or the password is wrong. */
export async function startSession(address: string, password: string): Promise<string | null> {
  const email = normaliseEmail(address);
  const user = email ? await db().user.findUnique({ where: { email } }) : null;
  if (!(await passwordMatches(password, user?.passwordHash)) || !user) return null;
  return db().$transaction(async (tx) => {
    await lockAccounts(tx);
    // A recovery may have replaced the password while the old one was being checked.
    if ((await tx.user.count({ where: { id: user.id, passwordHash: user.passwordHash } })) === 0) return null;
    const { token, tokenHash } = newToken();
    const expiresAt = new Date(Date.now() + SESSION_SECONDS * 1000);
    await tx.session.deleteMany({ where: { userId: user.id, expiresAt: { lte: new Date() } } });
    await tx.session.create({ data: { userId: user.id, tokenHash, expiresAt } });
    return token;
  });
}

export async function endSession(token: string): Promise<void> {
  await db().session.deleteMany({ where: { tokenHash: hashToken(token) } });
}

export async function actorFromSession(token: string): Promise<Actor | null> {
  const user = await db().user.findFirst({
    where: { sessions: { some: { tokenHash: hashToken(token), expiresAt: { gt: new Date() } } } },
  });
  return user && toActor(user);
}

/** The holder of an API token. */
export async function actorFromToken(token: string): Promise<Actor | null> {
  const user = await db().user.findFirst({ where: { tokens: { some: { tokenHash: hashToken(token) } } } });
  return user && toActor(user);
}
