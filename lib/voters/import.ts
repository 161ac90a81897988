import type { Actor } from "@/lib/accounts/actor";
import { administer, requireAdministrator } from "@/lib/elections/access";
import { invalidField, plural, requireFileSize } from "@/lib/elections/input";
import { FormatError } from "@/lib/formats/errors";
import { db, type Transaction } from "@/lib/platform/database";
import type { Election } from "@/lib/platform/generated/client";
import { separateDuplicates } from "./duplicates";
import { enrol, hasContest, NO_CONTEST, requireRoom } from "./enrol";
import { reasonFor, requireLiveRoll } from "./entry";
import { problemWith, readRoll, type Roll, type RollEntry } from "./roll";
import type { RollPreview, RollReport } from "./types";
import { weightWarnings } from "./weights";

const ROWS_PREVIEWED = 10;

function parseRoll(source: Uint8Array | string): Roll {
  requireFileSize(source.length);
  try {
    return readRoll(source);
  } catch (error) {
    throw error instanceof FormatError ? invalidField("roll", error.message) : error;
  }
}

/** Decides each row's fate and writes nothing, so that a preview and an import cannot disagree. */
async function planImport(
  tx: Transaction,
  election: Election,
  roll: Roll,
): Promise<Omit<RollReport, "added"> & { fresh: RollEntry[] }> {
  const votes = await hasContest(tx, election.id);
  // While a draft's contests can still change, a group without one only stands in the way of opening.
  const isAdmitted = ({ voter }: RollEntry): boolean => election.status === "draft" || votes(voter);
  const refused = roll.entries.filter((entry) => !isAdmitted(entry));
  const { fresh, duplicates } = await separateDuplicates(tx, election.id, roll.entries.filter(isAdmitted));
  const warnings = [...roll.warnings];
  const idle = fresh.filter(({ voter }) => !votes(voter));
  if (idle.length > 0) {
    warnings.push(
      `No contest is open to the group of ${plural(idle.length, "voter")}, the first on line ${idle[0].row.line}. ` +
        "Voting cannot open until every voter has a contest.",
    );
  }
  warnings.push(
    ...(await weightWarnings(
      tx,
      election.id,
      fresh.map(({ voter }) => voter),
    )),
  );
  const rejected = [...roll.rejected, ...refused.map(({ row }) => problemWith(row, NO_CONTEST))];
  rejected.sort((a, b) => a.line - b.line);
  return { fresh, duplicates, rejected, ignoredColumns: roll.ignoredColumns, warnings };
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
  const roll = parseRoll(source);
  const { fresh, ...findings } = await planImport(db(), election, roll);
  await requireRoom(
    db(),
    electionId,
    fresh.map(({ voter }) => voter),
  );
  return {
    ...findings,
    toAdd: fresh.length,
    withoutEmail: fresh.filter(({ voter }) => !voter.email).length,
    columns: roll.columns,
    firstRows: fresh.slice(0, ROWS_PREVIEWED).map(({ row, voter }) => ({ ...voter, line: row.line })),
  };
}

/** Adds the voters in a file or in pasted text. Once voting is open, it takes a reason. */
export async function importRoll(
  actor: Actor,
  electionId: string,
  source: Uint8Array | string,
  givenReason?: string,
): Promise<RollReport> {
  await requireAdministrator(actor, electionId);
  const roll = parseRoll(source);
  return administer(actor, electionId, async (tx, election) => {
    await requireLiveRoll(tx, election, "add voters");
    const reason = reasonFor(election, givenReason, "adding voters");
    const { fresh, ...findings } = await planImport(tx, election, roll);
    await enrol(
      tx,
      actor,
      election,
      fresh.map(({ voter }) => voter),
      reason,
    );
    return { added: fresh.length, ...findings };
  });
}
