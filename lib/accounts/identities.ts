import { z } from "zod";
import { db } from "@/lib/platform/database";
import { normaliseEmail } from "./email";
import type { Client } from "./guesses";
import { revokeAccess } from "./links";
import { createSession } from "./sessions";
import { lockAccounts } from "./users";

export const IDENTITY_PROBLEMS = {
  "unverified-address":
    "Your organisation’s sign-in service did not confirm your email address. Verify it there, or use a password.",
  "not-invited": "Your email address has no account here. Ask the election’s administrator to invite you.",
  "other-identity":
    "The account for your email address is linked to someone else at your organisation. Ask whoever runs this server to recover it.",
};

type IdentityProblem = keyof typeof IDENTITY_PROBLEMS;

const claimsSchema = z.object({
  sub: z.string().regex(/^\P{C}{1,255}$/u),
  email: z.string(),
  // Some providers send it as text.
  email_verified: z.literal([true, "true"]),
});

/**
 * Says why the person whom a provider names may not sign in, or null if they may. The address finds their account
 * the first time and the subject ever after, so an address that passes to someone else does not carry the account.
 */
export async function admitIdentity(issuer: string, claims: unknown): Promise<IdentityProblem | null> {
  const { data } = claimsSchema.safeParse(claims);
  const email = normaliseEmail(data?.email);
  if (!data || !email) return "unverified-address";
  return db().$transaction(async (tx) => {
    await lockAccounts(tx);
    if ((await tx.identity.count({ where: { issuer, subject: data.sub } })) > 0) return null;
    const user = await tx.user.findUnique({
      where: { email },
      include: { identities: { where: { issuer } } },
    });
    if (!user) return "not-invited";
    if (user.identities.length > 0) return "other-identity";
    await tx.identity.create({ data: { issuer, subject: data.sub, userId: user.id } });
    // The address's owner has arrived, so an inviter who saw a link keeps no way in.
    await tx.accountLink.deleteMany({ where: { userId: user.id, purpose: "invitation" } });
    if (user.vouchedById) {
      await tx.user.update({ where: { id: user.id }, data: { passwordHash: null, vouchedById: null } });
      await revokeAccess(tx, user.id);
    }
    return null;
  });
}

/** Returns a new session's token, or null unless `admitIdentity` has admitted this person. */
export async function startIdentitySession(
  issuer: string,
  claims: unknown,
  client: Client,
): Promise<string | null> {
  const { data } = claimsSchema.safeParse(claims);
  if (!data) return null;
  return db().$transaction(async (tx) => {
    await lockAccounts(tx);
    const identity = await tx.identity.findFirst({ where: { issuer, subject: data.sub } });
    return identity && createSession(tx, identity.userId, client);
  });
}
