import { randomUUID } from "node:crypto";
import { z } from "zod";
import type { Actor } from "@/lib/accounts/actor";
import { appendLog } from "@/lib/audit/log";
import { MAX_VOTERS } from "@/lib/count/limits";
import { administer, requireAdministrator, requireStatus } from "@/lib/elections/access";
import { isOpenToGroup } from "@/lib/elections/contests";
import { exactnessProblems } from "@/lib/elections/exactness";
import { invalidField, isId, parseInput, reasonSchema, requireFileSize } from "@/lib/elections/input";
import { sha256 } from "@/lib/elections/secrets";
import { inBatches } from "@/lib/elections/transactions";
import { FormatError } from "@/lib/formats/errors";
import type { Transaction } from "@/lib/platform/database";
import { Refusal } from "@/lib/platform/refusal";
import { codeDeriver, hashCode } from "./codes";
import {
  MAX_WEIGHT,
  problemWith,
  readRoll,
  tooManyVoters,
  type Roll,
  type RollEntry,
  type RollVoter,
} from "./roll";
import type { RollProblem, RollReport } from "./types";

const BATCH_SIZE = 5000;

function parseRoll(source: Uint8Array | string): Roll {
  requireFileSize(source.length);
  try {
    return readRoll(source);
  } catch (error) {
    throw error instanceof FormatError ? invalidField("roll", error.message) : error;
  }
}

function nameKey({ name, email, reference, group, postalAddress }: RollVoter): string | null {
  return email || reference ? null : sha256(JSON.stringify([name, group, postalAddress]).toLowerCase());
}

function whyDuplicate({ name, email, reference }: RollVoter): string {
  if (email && reference) return `The address ${email} or the ID ${reference} is already on the roll.`;
  if (email) return `${email} is already on the roll.`;
  if (reference) return `The ID ${reference} is already on the roll.`;
  return `${name} is already on the roll. To add a namesake, give them an email address or an ID.`;
}

/** The unique indexes decide what is a duplicate, within the file and against the roll alike. */
async function insertVoters(
  tx: Transaction,
  electionId: string,
  entries: RollEntry[],
): Promise<RollProblem[]> {
  const codeOf = codeDeriver();
  const last = await tx.voter.aggregate({ where: { electionId }, _max: { position: true } });
  let position = last._max.position ?? 0;
  const duplicates: RollProblem[] = [];
  for (const batch of inBatches(entries, BATCH_SIZE)) {
    const records = batch.map(({ voter }) => {
      const identity = { id: randomUUID(), codeVersion: 1 };
      return {
        ...voter,
        ...identity,
        position: ++position,
        nameKey: nameKey(voter),
        codeHash: hashCode(codeOf(identity)),
      };
    });
    const inserted = await tx.$queryRaw<{ position: number }[]>`
      INSERT INTO "Voter" ("electionId", id, position, name, email, reference, "postalAddress",
                           "nameKey", "group", weight, "codeVersion", "codeHash")
      SELECT ${electionId}::uuid, id, position, name, email, reference, "postalAddress",
             "nameKey", "group", weight, "codeVersion", "codeHash"
      FROM json_populate_recordset(NULL::"Voter", ${JSON.stringify(records)}::json) ORDER BY position
      ON CONFLICT DO NOTHING RETURNING position`;
    const added = new Set(inserted.map((voter) => voter.position));
    batch.forEach(({ row, voter }, index) => {
      if (!added.has(records[index].position)) duplicates.push(problemWith(row, whyDuplicate(voter)));
    });
  }
  return duplicates;
}

/** While a draft's contests can still change, a group without one only stands in the way of opening. */
async function rejectIdleVoters(tx: Transaction, electionId: string, roll: Roll): Promise<void> {
  const contests = await tx.contest.findMany({ where: { electionId }, select: { groups: true } });
  roll.entries = roll.entries.filter(({ row, voter }) => {
    if (contests.some((contest) => isOpenToGroup(contest, voter.group))) return true;
    roll.rejected.push(problemWith(row, "No contest is open to this voter's group."));
    return false;
  });
  roll.rejected.sort((a, b) => a.line - b.line);
}

/** Adds the voters in a file or in pasted text. Once voting is open, it takes a reason. */
export async function importRoll(
  actor: Actor,
  electionId: string,
  source: Uint8Array | string,
  givenReason?: string,
): Promise<RollReport> {
  await requireAdministrator(actor, electionId);
  const { reason } = parseInput(z.object({ reason: reasonSchema.optional() }), {
    reason: givenReason || undefined,
  });
  const roll = parseRoll(source);
  return administer(actor, electionId, async (tx, election) => {
    requireStatus(election, ["draft", "open"], "add voters");
    if (election.status === "open") {
      if (!reason) throw invalidField("reason", "Give a reason for adding voters after voting has opened.");
      await rejectIdleVoters(tx, electionId, roll);
    }
    const duplicates = await insertVoters(tx, electionId, roll.entries);
    const { _count: voters, _sum } = await tx.voter.aggregate({
      where: { electionId },
      _count: true,
      _sum: { weight: true },
    });
    if (voters > MAX_VOTERS) throw tooManyVoters();
    if ((_sum.weight ?? 0) > MAX_WEIGHT) {
      throw invalidField(
        "roll",
        `The roll's weights can add up to at most ${MAX_WEIGHT.toLocaleString("en")}.`,
      );
    }
    const [inexact] = election.status === "open" ? await exactnessProblems(tx, electionId) : [];
    if (inexact)
      throw invalidField("roll", `Nobody was added, since the result could not be counted. ${inexact}`);
    const added = roll.entries.length - duplicates.length;
    if (added > 0)
      await appendLog(tx, electionId, { actor, action: "voters.added", reason, details: { added, voters } });
    const { rejected, ignoredColumns, warnings } = roll;
    return { added, duplicates, rejected, ignoredColumns, warnings };
  });
}

export async function removeVoter(actor: Actor, electionId: string, voterId: string): Promise<void> {
  await administer(actor, electionId, async (tx, election) => {
    requireStatus(election, ["draft"], "remove a voter");
    const removed =
      isId(voterId) && (await tx.voter.deleteMany({ where: { electionId, id: voterId } })).count > 0;
    if (!removed) throw new Refusal("not-found", "voter-not-found", "That voter is not on the roll.");
    await appendLog(tx, electionId, { actor, action: "voter.removed", details: { voterId } });
  });
}
