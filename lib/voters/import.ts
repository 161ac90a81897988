import type { Actor } from "@/lib/accounts/actor";
import { administer, requireAdministrator } from "@/lib/elections/access";
import { invalidField, plural, requireFileSize } from "@/lib/elections/input";
import { inBatches, transaction } from "@/lib/elections/transactions";
import { FormatError } from "@/lib/formats/errors";
import { db, type Transaction } from "@/lib/platform/database";
import type { Election } from "@/lib/platform/generated/client";
import { separateDuplicates, startClaims } from "./duplicates";
import { enrol, hasContest, NO_CONTEST, requireRoom } from "./enrol";
import { reasonFor, requireLiveRoll } from "./entry";
import { groupWarnings, type GroupSizes } from "./groups";
import { openWaitingRoom, type Newcomers } from "./newcomers";
import { ROWS_AT_ONCE, runWithPauses } from "./passes";
import { openRoll, problemWith, type Roll, type RollEntry } from "./roll";
import type { RollPreview, RollProblem, RollReport } from "./types";
import { countWeight, weightWarnings, type GroupWeights } from "./weights";

const ROWS_PREVIEWED = 10;

interface Plan extends Pick<RollPreview, "withoutEmail" | "firstRows"> {
  newcomers: Newcomers;
  findings: Omit<RollReport, "added">;
}

async function parseRoll(source: Uint8Array | string): Promise<Roll> {
  requireFileSize(source.length);
  try {
    return await runWithPauses(openRoll(source));
  } catch (error) {
    throw error instanceof FormatError ? invalidField("roll", error.message) : error;
  }
}

/** Decides each row's fate and saves nothing, so that a preview and an import cannot disagree. */
async function planImport(tx: Transaction, election: Election, roll: Roll): Promise<Plan> {
  const votes = await hasContest(tx, election.id);
  const newcomers = await openWaitingRoom(tx);
  await startClaims(tx);
  const unread: RollProblem[] = [];
  const refused: RollProblem[] = [];
  const duplicates: RollProblem[] = [];
  const firstRows: Plan["firstRows"] = [];
  const weights: GroupWeights = new Map();
  const groups: GroupSizes = new Map();
  let [withoutEmail, idle, firstIdleLine] = [0, 0, 0];

  for (const batch of inBatches(roll.read(), ROWS_AT_ONCE)) {
    const admitted: RollEntry[] = [];
    for (const found of batch) {
      if (!("voter" in found)) unread.push(found);
      // While a draft's contests can still change, a group without one only stands in the way of opening.
      else if (election.status === "draft" || votes(found.voter)) admitted.push(found);
      else refused.push(problemWith(found.row, NO_CONTEST));
    }
    const separated = await separateDuplicates(tx, election.id, admitted);
    duplicates.push(...separated.duplicates);
    for (const { row, voter } of separated.fresh) {
      if (firstRows.length < ROWS_PREVIEWED) firstRows.push({ ...voter, line: row.line });
      if (!voter.email) withoutEmail++;
      if (!votes(voter) && ++idle === 1) firstIdleLine = row.line;
      countWeight(weights, voter);
      groups.set(voter.group, (groups.get(voter.group) ?? 0) + 1);
    }
    await newcomers.add(separated.fresh.map(({ voter }) => voter));
  }

  const warnings = [...roll.warnings];
  if (idle > 0) {
    warnings.push(
      `No contest is open to the group of ${plural(idle, "voter")}, the first on line ${firstIdleLine}. ` +
        "Voting cannot open until every voter has a contest.",
    );
  }
  warnings.push(...(await groupWarnings(tx, election.id, groups)));
  warnings.push(...(await weightWarnings(tx, election.id, weights)));
  const rejected = [...unread, ...refused].sort((a, b) => a.line - b.line);
  const findings = { duplicates, rejected, ignoredColumns: roll.ignoredColumns, warnings };
  return { newcomers, findings, withoutEmail, firstRows };
}

/** What `importRoll` would do with the same source. Saves nothing. */
export async function previewRoll(
  actor: Actor,
  electionId: string,
  source: Uint8Array | string,
): Promise<RollPreview> {
  await requireAdministrator(actor, electionId);
  const election = await db().election.findUniqueOrThrow({ where: { id: electionId } });
  await requireLiveRoll(db(), election, "add voters");
  const roll = await parseRoll(source);
  return transaction(async (tx) => {
    const { newcomers, findings, withoutEmail, firstRows } = await planImport(tx, election, roll);
    await requireRoom(tx, electionId, newcomers);
    return { ...findings, toAdd: newcomers.count, withoutEmail, columns: roll.columns, firstRows };
  });
}

/** Adds the voters in a file or in pasted text. Once voting is open, it takes a reason. */
export async function importRoll(
  actor: Actor,
  electionId: string,
  source: Uint8Array | string,
  givenReason?: string,
): Promise<RollReport> {
  await requireAdministrator(actor, electionId);
  const roll = await parseRoll(source);
  return administer(actor, electionId, async (tx, election) => {
    await requireLiveRoll(tx, election, "add voters");
    const reason = reasonFor(election, givenReason, "adding voters");
    const { newcomers, findings } = await planImport(tx, election, roll);
    await enrol(tx, actor, election, newcomers, reason);
    return { added: newcomers.count, ...findings };
  });
}
