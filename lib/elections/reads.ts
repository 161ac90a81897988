import type { Actor } from "@/lib/accounts/actor";
import { findPitfalls } from "@/lib/count/pitfalls";
import { db, type Transaction } from "@/lib/platform/database";
import type { Election } from "@/lib/platform/generated/client";
import { requireOfficial } from "./access";
import { isOpenToGroup, loadContests, viewContest } from "./contests";
import { exactnessProblems } from "./exactness";
import { isId, plural } from "./input";
import { electionNotFound } from "./transactions";
import type { ElectionSummary, ElectionView, PublicElection } from "./types";

export async function listElections(actor: Actor): Promise<ElectionSummary[]> {
  const held = await db().electionRole.findMany({
    where: { userId: actor.userId },
    orderBy: { election: { createdAt: "desc" } },
    include: {
      election: {
        select: { id: true, title: true, status: true, purpose: true, countOnly: true, createdAt: true },
      },
    },
  });
  return held.map(({ election, role }) => ({ ...election, role }));
}

export async function findElection(id: string): Promise<Election> {
  const election = isId(id) ? await db().election.findUnique({ where: { id } }) : null;
  if (!election) throw electionNotFound();
  return election;
}

export async function getElection(actor: Actor, id: string): Promise<ElectionView> {
  const role = await requireOfficial(actor, id);
  const election = await findElection(id);
  const [view, voters, voted, obstacles] = await Promise.all([
    viewElection(election),
    db().voter.count({ where: { electionId: id } }),
    db().receipt.count({ where: { electionId: id, sequence: 1 } }),
    election.status === "draft" ? obstaclesToOpening(db(), id) : [],
  ]);
  const warnings = view.contests.flatMap((contest) =>
    findPitfalls(contest).map((pitfall) => ({ contestId: contest.id, ...pitfall })),
  );
  return { ...view, role, turnout: { voters, voted }, obstacles, warnings, deletable: isDeletable(election) };
}

export async function getPublicElection(id: string): Promise<PublicElection> {
  const election = await findElection(id);
  const isPrivateCount = election.countOnly && election.resultsAudience !== "public";
  if (election.status === "draft" || isPrivateCount) throw electionNotFound();
  return viewElection(election);
}

/** A file that never gave a result can go too: it was uploaded by mistake, and the uploader still has it. */
export function isDeletable({ status, purpose, countOnly }: Election): boolean {
  return status === "draft" || purpose !== "binding" || (countOnly && status === "closed");
}

export async function obstaclesToOpening(tx: Transaction, electionId: string): Promise<string[]> {
  const groups = await tx.voter.groupBy({ by: ["group"], where: { electionId }, _count: true });
  if (groups.length === 0) return ["There are no voters on the roll."];
  const contests = await tx.contest.findMany({ where: { electionId }, orderBy: { position: "asc" } });
  const idleContests = contests
    .filter((contest) => !groups.some(({ group }) => isOpenToGroup(contest, group)))
    .map(({ title }) => `No voter is in a group that votes in “${title}”.`);
  const idleGroups = groups
    .filter(({ group }) => !contests.some((contest) => isOpenToGroup(contest, group)))
    .map(({ group, _count }) => {
      const who = `${plural(_count, "voter")} ${group === null ? "with no group" : `in “${group}”`}`;
      return `No contest is open to the ${who}.`;
    });
  const inexact = (await exactnessProblems(tx, electionId)).map(
    (problem) =>
      `${problem} Use smaller weights, a shorter scale of scores, or simpler settings under Advanced.`,
  );
  return [...idleContests, ...idleGroups, ...inexact].slice(0, 20);
}

async function viewElection(election: Election): Promise<PublicElection> {
  const contests = await loadContests(db(), { electionId: election.id });
  return {
    id: election.id,
    title: election.title,
    description: election.description,
    status: election.status,
    purpose: election.purpose,
    countOnly: election.countOnly,
    timeZone: election.timeZone,
    resultsAudience: election.resultsAudience,
    ballotsAudience: election.ballotsAudience,
    codeDelivery: election.codeDelivery,
    acceptsPaper: election.acceptsPaper,
    trusteeThreshold: election.trusteeThreshold,
    opensAt: election.opensAt,
    closesAt: election.closesAt,
    paperCompleteAt: election.paperCompleteAt,
    unsealedAt: election.unsealedAt,
    rulesDigest: election.rulesDigest,
    seedCommitment: election.seedCommitment,
    seed: election.seed,
    createdAt: election.createdAt,
    openedAt: election.openedAt,
    closedAt: election.closedAt,
    countedAt: election.countedAt,
    certifiedAt: election.certifiedAt,
    contests: contests.map(viewContest),
  };
}
