import type { Transaction } from "@/lib/platform/database";
import { Refusal } from "@/lib/platform/refusal";
import type { Actor } from "./actor";
import { parseEmail } from "./email";
import { issueLink } from "./links";
import { lockAccounts } from "./users";

export interface Invitation extends Actor {
  /** Null if the account is already someone's. They sign in as usual. */
  link: string | null;
}

/**
 * Finds or creates the account for an address. The caller checks that `inviter` may invite.
 * The inviter sees the link and could use it, so one is made only for an account that this same
 * inviter created and nobody has claimed.
 */
export async function inviteUser(tx: Transaction, inviter: Actor, address: string): Promise<Invitation> {
  const email = parseEmail(address);
  await lockAccounts(tx);
  const existing = await tx.user.findUnique({ where: { email }, include: { links: true } });
  // Expired invitations count too: the account still holds the roles that came with them.
  const pending = existing?.links.find((link) => link.purpose === "invitation");
  if (existing && !pending) return { userId: existing.id, email, link: null };
  if (pending && pending.invitedById !== inviter.userId) {
    const message = `${email} has an invitation from another administrator. Invite them once they have accepted it.`;
    throw new Refusal("conflict", "invitation-pending", message, [{ field: "email", message }]);
  }
  const { id: userId } = existing ?? (await tx.user.create({ data: { email } }));
  return { userId, email, link: await issueLink(tx, "invitation", { userId, invitedById: inviter.userId }) };
}
