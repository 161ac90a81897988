import { randomUUID } from "node:crypto";
import type { Actor } from "@/lib/accounts/actor";
import { appendLog } from "@/lib/audit/log";
import { MAX_VOTERS } from "@/lib/count/limits";
import { administer } from "@/lib/elections/access";
import { isOpenToGroup } from "@/lib/elections/contests";
import { exactnessProblems } from "@/lib/elections/exactness";
import { invalidField } from "@/lib/elections/input";
import { inBatches } from "@/lib/elections/transactions";
import type { Transaction } from "@/lib/platform/database";
import type { Election } from "@/lib/platform/generated/client";
import { codeDeriver, hashCode } from "./codes";
import { findClash } from "./duplicates";
import { parseVoter, reasonFor, requireLiveRoll, storedForm } from "./entry";
import { MAX_WEIGHT, tooManyVoters } from "./roll";
import { notifyVoter, queueInvitations } from "./mail/queue";
import { flagAddresses, keepChanges } from "./trail";
import type { RollVoter, VoterInput } from "./types";

const BATCH_SIZE = 1000;
const WORTH_SAMPLING = 1000;

export const NO_CONTEST = "No contest is open to this voter's group.";

/** Tells whether a voter would have anything to vote on. */
export async function hasContest(
  tx: Transaction,
  electionId: string,
): Promise<(voter: RollVoter) => boolean> {
  const contests = await tx.contest.findMany({ where: { electionId }, select: { groups: true } });
  return ({ group }) => contests.some((contest) => isOpenToGroup(contest, group));
}

/** Refuses a roll that, with these voters, would be past a limit. Returns its size. */
export async function requireRoom(
  tx: Transaction,
  electionId: string,
  newcomers: readonly RollVoter[],
): Promise<number> {
  const { _count, _sum } = await tx.voter.aggregate({
    where: { electionId },
    _count: true,
    _sum: { weight: true },
  });
  if (_count + newcomers.length > MAX_VOTERS) throw tooManyVoters();
  if (newcomers.reduce((sum, { weight }) => sum + weight, _sum.weight ?? 0) > MAX_WEIGHT) {
    const most = MAX_WEIGHT.toLocaleString("en");
    throw invalidField("roll", `The roll's weights can add up to at most ${most}.`);
  }
  return _count + newcomers.length;
}

async function insertVoters(tx: Transaction, electionId: string, voters: RollVoter[]): Promise<string[]> {
  const codeOf = codeDeriver();
  const last = await tx.voter.aggregate({ where: { electionId }, _max: { position: true } });
  let position = last._max.position ?? 0;
  const ids: string[] = [];
  for (const batch of inBatches(voters, BATCH_SIZE)) {
    const records = batch.map((voter) => {
      const id = randomUUID();
      ids.push(id);
      const codeHash = hashCode(codeOf({ id, codeVersion: 1 }));
      return Object.assign(storedForm(voter), { id, position: ++position, codeHash });
    });
    await tx.$executeRaw`
      INSERT INTO "Voter" ("electionId", id, position, name, email, reference, "postalAddress",
                           "nameKey", "searchText", "group", weight, language, "codeHash")
      SELECT ${electionId}::uuid, id, position, name, email, reference, "postalAddress",
             "nameKey", "searchText", "group", weight, language, "codeHash"
      FROM json_populate_recordset(NULL::"Voter", ${JSON.stringify(records)}::json)`;
  }
  // Until Postgres has sampled a new roll it takes it for empty, and picks indexes that read all of it.
  if (voters.length >= WORTH_SAMPLING)
    await tx.$executeRaw`ANALYZE (SKIP_LOCKED) "Voter" ("electionId", position)`;
  return ids;
}

async function tellAdded(
  tx: Transaction,
  actor: Actor,
  election: Election,
  voterIds: string[],
): Promise<void> {
  const mailed = election.codeDelivery === "mail";
  // A lone latecomer is probably waiting, so their invitation goes ahead of mail to the whole roll.
  if (mailed && voterIds.length > 1) await queueInvitations(tx, election, actor);
  else for (const id of voterIds) await notifyVoter(tx, id, mailed ? "invitation" : "entry-changed");
}

/** Stores voters who are known not to be duplicates, and returns their ids. */
export async function enrol(
  tx: Transaction,
  actor: Actor,
  election: Election,
  newcomers: RollVoter[],
  reason: string | undefined,
): Promise<string[]> {
  if (newcomers.length === 0) return [];
  const { id: electionId, status } = election;
  const details = { added: newcomers.length, voters: await requireRoom(tx, electionId, newcomers) };
  const event = { actor, action: "voters.added", reason } as const;
  if (status === "draft") {
    await appendLog(tx, electionId, { ...event, details });
    return insertVoters(tx, electionId, newcomers);
  }

  const flags = await flagAddresses(
    tx,
    electionId,
    newcomers.map(({ email }) => email),
  );
  const voterIds = await insertVoters(tx, electionId, newcomers);
  const [inexact] = await exactnessProblems(tx, electionId);
  if (inexact) {
    throw invalidField("roll", `Nobody was added, since the result could not be counted. ${inexact}`);
  }
  await appendLog(tx, electionId, {
    ...event,
    details: { ...details, voterIds, flags: [...new Set(flags.flat())] },
  });
  await keepChanges(
    tx,
    electionId,
    newcomers.map(({ email, postalAddress }, index) => ({
      voterId: voterIds[index],
      kind: "added",
      newEmail: email,
      newPostalAddress: postalAddress,
      flags: flags[index],
    })),
  );
  await tellAdded(
    tx,
    actor,
    election,
    voterIds.filter((_, index) => newcomers[index].email),
  );
  return voterIds;
}

/** Adds one voter and returns their id. Once voting is open, it takes a reason. */
export function addVoter(
  actor: Actor,
  electionId: string,
  input: VoterInput,
  givenReason?: string,
): Promise<string> {
  return administer(actor, electionId, async (tx, election) => {
    await requireLiveRoll(tx, election, "add a voter");
    const voter = parseVoter(input);
    const reason = reasonFor(election, givenReason, "adding a voter");
    if (election.status === "open" && !(await hasContest(tx, electionId))(voter)) {
      throw invalidField("group", NO_CONTEST);
    }
    const clash = await findClash(tx, electionId, voter);
    if (clash) throw invalidField(clash.field, clash.reason);
    const [id] = await enrol(tx, actor, election, [voter], reason);
    return id;
  });
}
