import type { Actor } from "@/lib/accounts/actor";
import { requireOfficial } from "@/lib/elections/access";
import { paginate, type PageRequest } from "@/lib/elections/paging";
import type { Page } from "@/lib/elections/types";
import { db } from "@/lib/platform/database";
import type { Prisma } from "@/lib/platform/generated/client";
import type { VoterView } from "./types";

function matching(search: string): Prisma.VoterWhereInput {
  const text = search
    .replace(/\p{Cc}/gu, "")
    .trim()
    .slice(0, 200)
    .toWellFormed()
    .normalize();
  if (!text) return {};
  // Prisma passes LIKE's wildcards through.
  const filter = { contains: text.replace(/[\\%_]/g, "\\$&"), mode: "insensitive" } as const;
  return { OR: [{ name: filter }, { email: filter }, { reference: filter }, { group: filter }] };
}

export async function listVoters(
  actor: Actor,
  electionId: string,
  request: PageRequest & { search?: string } = {},
): Promise<Page<VoterView>> {
  await requireOfficial(actor, electionId);
  const where = { electionId, ...matching(request.search ?? "") };
  return paginate(await db().voter.count({ where }), request, async (window) => {
    const voters = await db().voter.findMany({
      ...window,
      where,
      orderBy: { position: "asc" },
      select: { id: true, name: true, email: true, reference: true, group: true, weight: true },
    });
    const firstCasts = await db().receipt.findMany({
      where: { electionId, voterId: { in: voters.map(({ id }) => id) }, sequence: 1 },
      select: { voterId: true },
    });
    return voters.map((voter) => ({
      ...voter,
      voted: firstCasts.some(({ voterId }) => voterId === voter.id),
    }));
  });
}
