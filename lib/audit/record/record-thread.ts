import { parentPort, workerData } from "node:worker_threads";
import pg from "pg";
import { readBallots, readWrittenBox, receiptBatches, type Query } from "@/lib/elections";
import { Connection } from "@/lib/platform/connection/connection";
import { withThreadCrewOnDemand } from "@/lib/platform/crew";
import { SCRATCH_FAILED, shelveIn } from "@/lib/platform/scratch";
import { errorCode, errorMessage } from "@/lib/platform/startup-error";
import { verifyRecord, writeRecordParts, type RecordParts, type VerifyProgress } from "@/lib/record";
import type { FrozenContest, Stage } from "@/lib/record/types";
import { certificateJson } from "@/lib/results";
import { planZip } from "./plan-zip";
import { sealedFiles } from "./sealed-files";
import type { RecordOutcome, RecordTask, StoredResult } from "./task";

/** An ordinary record fits, and needs no disk. */
const HELD_BYTES = 2 ** 23;

const { connection, snapshotId, scratch, electionId, secretKey, rules, seed, log, turnout, published } =
  workerData as RecordTask;
const client = new Connection(connection);
const shelve = shelveIn(scratch, HELD_BYTES);

/** Says nothing about the election, unlike an error in what was read. */
class QueryFailed extends Error {}

const query: Query = async (sql, ...values) => {
  try {
    return (await client.query(sql, values)).rows;
  } catch (error) {
    // The code tells an outage from a fault.
    throw Object.assign(new QueryFailed(errorMessage(error)), { code: errorCode(error) });
  }
};

async function readStages({ id, title }: FrozenContest): Promise<Stage[]> {
  const results = await query<StoredResult>(
    `SELECT stage, outcome, certificate FROM "Result" WHERE "contestId" = $1 ORDER BY stage`,
    id,
  );
  if (results.length === 0) throw new Error(`“${title}” has no result.`);
  return results.map(({ outcome, certificate }) => {
    if (!certificate) throw new Error(`A result of “${title}” has no certificate.`);
    return { result: outcome, certificate: JSON.parse(certificateJson(certificate).toString()) };
  });
}

async function write(): Promise<RecordParts> {
  const contests = [];
  for (const contest of rules.contests) {
    const written = await readWrittenBox(query, contest.id);
    contests.push({ written, ballots: readBallots(query, contest.id), stages: await readStages(contest) });
  }
  const voting = turnout ? { receipts: receiptBatches(query, electionId), turnout } : undefined;
  const sealed = rules.sealing && (await sealedFiles(query, electionId));
  const kind = voting ? "election" : "upload";
  return writeRecordParts({ kind, rules, seed, contests, log, voting, sealed }, secretKey, shelve);
}

const onProgress = (progress: VerifyProgress): void => parentPort?.postMessage({ progress });

async function perform(): Promise<RecordOutcome> {
  let parts: RecordParts;
  await query("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY");
  await query(`SET TRANSACTION SNAPSHOT ${pg.escapeLiteral(snapshotId)}`);
  // This also says that the snapshot is held.
  onProgress({ step: "unzipping", done: 0, total: 0, held: 0 });
  try {
    parts = await write();
  } catch (error) {
    if (
      error instanceof QueryFailed ||
      errorCode(error) === SCRATCH_FAILED ||
      /allocation failed/i.test(errorMessage(error))
    )
      throw error;
    return { damage: `No record can be made from what the database holds. ${errorMessage(error)}` };
  }
  // Only sealed files are read from here on.
  if (!rules.sealing) await client.end();
  if (!published) return { zip: await planZip(parts, shelve) };
  const report = await withThreadCrewOnDemand((work) =>
    verifyRecord(parts, published, undefined, { mostWork: Infinity, work, onProgress }),
  );
  return { report };
}

await client.connect();
const outcome = await perform().finally(() => client.end());
parentPort?.postMessage(outcome);
