import type { Actor } from "@/lib/accounts/actor";
import { requireOfficial } from "@/lib/elections/access";
import { findElection } from "@/lib/elections/reads";
import type { RecordReport } from "@/lib/record/types";
import { requireCounted, runInThread, withRecordTask } from "./assemble";
import { publishedDigests, readCommitments } from "./commitments";
import { findDrift, type Failure } from "./drift";

const UNREAD = { kind: null, title: null, checks: [], digests: {} };

function failed(failure: Failure, report?: RecordReport): RecordReport {
  const { kind, title, checks, digests } = report ?? UNREAD;
  const held = checks.filter(({ key }) => key !== failure?.key);
  return { ok: false, kind, title, checks: held, failure, limits: [], digests, outcome: [] };
}

/** Makes the record afresh from the database, and verifies it against the published digests. */
export async function checkRecord(actor: Actor, electionId: string): Promise<RecordReport> {
  await requireOfficial(actor, electionId);
  requireCounted(await findElection(electionId));
  return withRecordTask(electionId, async (task, tx, election) => {
    const published = publishedDigests({ ...election, commitments: await readCommitments(tx, election.id) });
    const outcome = await runInThread({ ...task, published });
    if ("damage" in outcome) return failed({ key: "format", text: outcome.damage });
    if (!("report" in outcome)) throw new Error("The record's thread gave no report.");
    if (!outcome.report.ok) return outcome.report;
    const drift = await findDrift(tx, election, task.rules, task.log);
    return drift ? failed(drift, outcome.report) : outcome.report;
  });
}
