import type { Actor } from "@/lib/accounts/actor";
import { requireOfficial } from "@/lib/elections/access";
import { paginate, type PageRequest } from "@/lib/elections/paging";
import type { Page } from "@/lib/elections/types";
import { db } from "@/lib/platform/database";
import type { Prisma } from "@/lib/platform/generated/client";
import { FIRST_PREVIOUS_HASH, hashEntry } from "./log";
import type { LogCheck, LogEntryView, StoredBallot } from "./types";
import { unsealedContest } from "./unsealed";

/** `voters` is the sum of all the contest's weights. */
export async function listBallots(
  actor: Actor,
  electionId: string,
  contestId: string,
  request: PageRequest = {},
): Promise<Page<StoredBallot> & { voters: number }> {
  await unsealedContest(actor, electionId, contestId);
  const totals = await db().ballot.aggregate({ where: { contestId }, _count: true, _sum: { weight: true } });
  const page = await paginate(totals._count, request, async ({ skip, take }) => {
    const rows = await db().ballot.findMany({
      where: { contestId, position: { gt: skip } },
      orderBy: { position: "asc" },
      select: { position: true, weight: true, candidates: true, values: true },
      take,
    });
    return rows.map((row) => ({ ...row, weight: Number(row.weight) }));
  });
  return { ...page, voters: Number(totals._sum.weight ?? 0) };
}

async function readLog(
  electionId: string,
  window: Pick<Prisma.LogEntryFindManyArgs, "skip" | "take"> = {},
): Promise<LogEntryView[]> {
  const entries = await db().logEntry.findMany({
    ...window,
    where: { electionId },
    orderBy: { sequence: "asc" },
    omit: { electionId: true },
  });
  return entries as LogEntryView[];
}

/** Oldest first. */
export async function listLog(
  actor: Actor,
  electionId: string,
  request: PageRequest = {},
): Promise<Page<LogEntryView>> {
  await requireOfficial(actor, electionId);
  const total = await db().logEntry.count({ where: { electionId } });
  return paginate(total, request, (window) => readLog(electionId, window));
}

export async function checkLog(actor: Actor, electionId: string): Promise<LogCheck> {
  await requireOfficial(actor, electionId);
  const entries = await readLog(electionId);
  const broken = entries.find(
    (entry, index) =>
      entry.previousHash !== (entries[index - 1]?.hash ?? FIRST_PREVIOUS_HASH) ||
      entry.hash !== hashEntry(electionId.toLowerCase(), entry),
  );
  return { entries: entries.length, brokenAt: broken?.sequence ?? null };
}
