import { inviteUser, type Actor } from "@/lib/accounts";
import { appendLog } from "@/lib/audit/log";
import { db } from "@/lib/platform/database";
import { administer, requireOfficial } from "./access";
import { invalidField } from "./input";
import type { Official } from "./types";

export interface Invitation {
  email: string;
  /** Where a new auditor sets a password. Null if they already have an account. */
  link: string | null;
}

export function inviteAuditor(actor: Actor, electionId: string, address: string): Promise<Invitation> {
  return administer(actor, electionId, async (tx) => {
    const { userId, email, link } = await inviteUser(tx, actor, address);
    const held = await tx.electionRole.findUnique({ where: { electionId_userId: { electionId, userId } } });
    if (held?.role === "administrator") {
      throw invalidField("email", `${email} administers this election, so cannot audit it.`);
    }
    if (!held) await tx.electionRole.create({ data: { electionId, userId, role: "auditor" } });
    await appendLog(tx, electionId, { actor, action: "auditor.invited", details: { email } });
    return { email, link };
  });
}

export async function listOfficials(actor: Actor, electionId: string): Promise<Official[]> {
  await requireOfficial(actor, electionId);
  const roles = await db().electionRole.findMany({
    where: { electionId },
    include: { user: { select: { email: true } } },
    orderBy: [{ role: "asc" }, { createdAt: "asc" }],
  });
  return roles.map(({ user, role }) => ({ email: user.email, role }));
}
