/** The log's chain, and what the log fixes before the count: the rules, later changes and the seed. */
import { z } from "zod";
import { sha256 } from "@/lib/proof/numbers";
import { FIRST_PREVIOUS_HASH, hashLogEntry } from "./digests";
import { demand } from "./failure";
import { shaped } from "./parse";
import { PATHS } from "./paths";
import type { OpenedRecord } from "./read";
import type { CheckValues, RecordLogEntry } from "./types";

const MILESTONES = {
  election: ["election.opened", "election.closed", "ballots.unsealed", "count.completed"],
  upload: ["ballots.imported", "count.completed"],
  file: [],
};
const CHANGES = new Set([
  "candidate.withdrawn",
  "closing.extended",
  "voters.added",
  "voter.edited",
  "code.replaced",
  "paper.entered",
  "paper.voided",
  "paper.marked",
  "paper.unmarked",
]);

export const entriesOf = ({ log }: OpenedRecord, ...actions: string[]): RecordLogEntry[] =>
  log.filter(({ action }) => actions.includes(action));

export function onlyEntry(record: OpenedRecord, action: string): RecordLogEntry {
  const entries = entriesOf(record, action);
  demand(entries.length === 1, `The log has ${entries.length} "${action}" entries, where one is due.`);
  return entries[0];
}

export const detailsOf = <Shape extends z.ZodRawShape>(
  { sequence, details }: RecordLogEntry,
  shape: Shape,
): z.output<z.ZodObject<Shape>> => shaped(`Log entry ${sequence}`, z.object(shape), details);

export async function checkChain(record: OpenedRecord): Promise<CheckValues["log"]> {
  let previousHash = FIRST_PREVIOUS_HASH;
  for (const [at, entry] of record.log.entries()) {
    demand(entry.sequence === at + 1, `Log entry ${at + 1} is missing or out of place.`);
    demand(
      entry.previousHash === previousHash,
      `Log entry ${at + 1} does not follow from the entry before it.`,
    );
    previousHash = await hashLogEntry(record.rules.id, entry);
    demand(
      entry.hash === previousHash,
      `Log entry ${at + 1} has been edited: its hash does not fit its content.`,
    );
  }
  const milestones = MILESTONES[record.kind].map((action) => onlyEntry(record, action));
  for (const [at, { action, sequence }] of milestones.slice(1).entries())
    demand(sequence > milestones[at].sequence, `The log has "${action}" before "${milestones[at].action}".`);
  // Otherwise an election could pass as an upload, and so shed its seed and receipts.
  const [foreign] = entriesOf(record, record.kind === "upload" ? "election.opened" : "ballots.imported");
  demand(!foreign, `A record of this kind cannot have "${foreign?.action}" in its log.`);
  return { entries: record.log.length };
}

export function checkFrozenRules(record: OpenedRecord): CheckValues["rules"] {
  const { sequence, details } = onlyEntry(record, MILESTONES[record.kind][0]);
  demand(
    details.rulesDigest === record.fileDigests[PATHS.rules],
    `The rules and candidates are not those that log entry ${sequence} froze.`,
  );
  return {};
}

function checkWithdrawals(record: OpenedRecord, opened: number): number {
  const withdrawals = entriesOf(record, "candidate.withdrawn");
  const gone = new Set<string>();
  for (const entry of withdrawals) {
    const { contestId, candidateId } = detailsOf(entry, { contestId: z.string(), candidateId: z.int() });
    const contest = record.rules.contests.find(({ id }) => id === contestId);
    const key = `${candidateId} ${contestId}`;
    demand(
      entry.sequence > opened &&
        contest?.candidates[candidateId - 1] &&
        !contest.rules.withdrawn.includes(candidateId) &&
        !gone.has(key),
      `Log entry ${entry.sequence} withdraws someone who was not standing.`,
    );
    demand(entry.reason, `Log entry ${entry.sequence} gives no reason for a withdrawal.`);
    gone.add(key);
  }
  return withdrawals.length;
}

function checkClosingTime(record: OpenedRecord): number {
  const closed = onlyEntry(record, "election.closed");
  const extensions = entriesOf(record, "closing.extended");
  let closesAt = record.rules.closesAt ?? null;
  for (const entry of extensions) {
    const { from, to } = detailsOf(entry, { from: z.iso.datetime().nullable(), to: z.iso.datetime() });
    demand(entry.sequence < closed.sequence, `Log entry ${entry.sequence} extends voting after the close.`);
    demand(
      from === closesAt && (from === null || Date.parse(to) > Date.parse(from)),
      `Log entry ${entry.sequence} does not extend the closing time that was in force.`,
    );
    demand(entry.reason, `Log entry ${entry.sequence} gives no reason for an extension.`);
    closesAt = to;
  }
  demand(
    closesAt === null || Date.parse(closed.at) >= Date.parse(closesAt),
    `Voting closed at ${closed.at}, before its announced time, ${closesAt}.`,
  );
  return extensions.length;
}

export function checkChanges(record: OpenedRecord): CheckValues["changes"] {
  const voted = record.kind === "election";
  const readable = onlyEntry(record, voted ? "ballots.unsealed" : "ballots.imported").sequence;
  const late = record.log.slice(readable).find(({ action }) => CHANGES.has(action));
  demand(!late, `Log entry ${late?.sequence}, "${late?.action}", comes after the ballots could be read.`);
  const opened = onlyEntry(record, MILESTONES[record.kind][0]).sequence;
  return { withdrawals: checkWithdrawals(record, opened), extensions: voted ? checkClosingTime(record) : 0 };
}

export async function checkSeed(record: OpenedRecord): Promise<CheckValues["seed"]> {
  const { seed, commitment } = record;
  demand(seed !== null && (await sha256(seed)) === commitment, "The seed does not fit its commitment.");
  demand(
    onlyEntry(record, "election.opened").details.seedCommitment === commitment,
    "The seed is not the one committed to at opening.",
  );
  demand(
    onlyEntry(record, "election.closed").details.seed === seed,
    "The seed is not the one revealed at the close.",
  );
  return {};
}
