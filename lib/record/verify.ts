import { FormatError } from "@/lib/common/format-error";
import { Allowance, CheckUnfinished } from "@/lib/proof";
import { SealingFailure } from "@/lib/sealing";
import { isDecided } from "./answers";
import { checkChanges } from "./check-changes";
import { checkCorrections, mentionsCorrections } from "./check-corrections";
import { checkDecisions } from "./check-decisions";
import { checkChain, checkFrozenRules, checkSeed } from "./check-log";
import { checkProof, type Proving } from "./check-proof";
import { checkProxies, mentionsProxies } from "./check-proxies";
import { checkReceipts } from "./check-receipts";
import { checkResults } from "./check-results";
import { checkSeats, fillsSeats } from "./check-seats";
import { checkImport, checkTotals } from "./check-totals";
import { checkWeights } from "./check-weights";
import { checkWriteIns, writtenContests } from "./check-write-ins";
import { Checklist } from "./checklist";
import { RecordFailure } from "./failure";
import { lendCrew, type WorkOnDemand } from "./lend-crew";
import { gapsOf, limitsOf } from "./limits";
import { checkFiles, checkSignature } from "./manifest";
import { PATHS } from "./paths";
import { ProgressMeter, type VerifyProgress } from "./progress";
import { checkPublished, ownDigests, tidyDigests } from "./published";
import { openRecord, type OpenedRecord } from "./read";
import { trusteesKeyIn, unreadReport } from "./report";
import { checkSealed } from "./sealed/check-record";
import { findReceipt } from "./sealed/find-receipt";
import type { SignedReceipt } from "./signed-receipt";
import { Reading, type RecordSource } from "./source";
import { contestsAsCounted } from "./standing";
import { Trackers } from "./trackers";
import { readTrails } from "./trails";
import {
  DIGEST_NAMES,
  type Check,
  type CheckValues,
  type PublishedDigests,
  type RecordReport,
} from "./types";
import type { Spill } from "./zip";

async function checkContent(
  record: OpenedRecord,
  digests: PublishedDigests,
  checks: Checklist,
  allowance: Allowance,
): Promise<Proving> {
  const { kind, rules, totals } = record;
  if (kind !== "file") {
    await checks.make("log", () => checkChain(record, "count.completed"));
    await checks.make("rules", () => checkFrozenRules(record, record.fileDigests[PATHS.rules]));
    await checks.make("changes", () => checkChanges(record));
  }
  if (kind === "election") await checks.make("seed", () => checkSeed(record, record));
  const findings = rules.sealing && (await checkSealed(record, rules.sealing, checks));
  for (const index of kind === "file" ? [] : checks.under("writeIns", () => writtenContests(record)))
    await checks.make("writeIns", () => checkWriteIns(record, index));
  const trails = checks.under("results", () => readTrails(record));
  const proving: Proving = {
    record,
    findings,
    trails,
    allowance,
    onProgress: checks.meter.advance,
    trackers: new Trackers(rules),
    weights: [],
  };
  for (const [index, contest] of contestsAsCounted(rules, record.log).entries()) {
    const prove = (): Promise<CheckValues["proof"]> => checkProof(proving, index, contest);
    await (isDecided(contest, record.stages[index][0].result)
      ? checks.under("proof", prove)
      : checks.make("proof", prove));
  }
  const { voting } = totals;
  if (voting) {
    await checks.make("receipts", () => checkReceipts(record, voting, digests.receipts));
    if (mentionsCorrections(record)) await checks.make("corrections", () => checkCorrections(record));
    await checks.make("totals", () => checkTotals(proving, voting, digests.ballots));
    if (rules.roll) await checks.make("weights", () => checkWeights(proving, voting));
    if (mentionsProxies(record, voting)) await checks.make("proxies", () => checkProxies(record, voting));
  }
  await checkDecisions(record, checks, digests.ballots);
  if (kind === "upload") await checks.make("imported", () => checkImport(record, digests.ballots));
  if (kind !== "file") await checks.make("results", () => checkResults(record, trails));
  if (fillsSeats(record)) await checks.make("seats", () => checkSeats(record));
  return proving;
}

function outcomeOf({ rules, log, stages }: OpenedRecord): RecordReport["outcome"] {
  return contestsAsCounted(rules, log).map(({ title, candidates }, index) => ({
    contest: title,
    levels: stages[index][stages[index].length - 1].result.levels.map(({ name, winners, proven }) => ({
      name,
      members: winners.map((id) => candidates[id - 1].name),
      proven,
    })),
  }));
}

/** A forged value can also trip the checker itself. Whatever stops it, the record has not passed. */
function describe(error: unknown): string {
  const expected = [RecordFailure, SealingFailure, FormatError, CheckUnfinished];
  if (expected.some((kind) => error instanceof kind)) return (error as Error).message;
  return `The record could not be followed to its end (${String(error)}).`;
}

export interface VerifyOptions {
  /** How much work the certificates may cause. docs/proof.md gives the unit and the default. */
  mostWork?: number;
  /** Voters' receipts, each to be found on the board. */
  signedReceipts?: readonly SignedReceipt[];
  onProgress?: (progress: VerifyProgress) => void;
  /** Who does the arithmetic of sealing. The default is this thread alone. */
  work?: WorkOnDemand;
  /** Where a large file goes if the zip has it compressed. The default is a `Blob`. */
  spill?: Spill;
}

/**
 * Checks a record, as its zip or its files, up to the first thing that is wrong. It never throws for a bad one, only
 * if it cannot be read or the crew breaks down.
 */
export async function verifyRecord(
  source: RecordSource,
  published: PublishedDigests = {},
  onCheck?: (check: Check) => void,
  options: VerifyOptions = {},
): Promise<RecordReport> {
  if (!options.work)
    return lendCrew(
      { cores: 1 },
      (work) => verifyRecord(source, published, onCheck, { ...options, work }),
      {},
    );
  const meter = new ProgressMeter(options.onProgress);
  const checks = new Checklist(meter, options.work, onCheck);
  const report: RecordReport = { ...unreadReport(), checks: checks.held };
  const reading = new Reading(meter, options.spill);
  let isOpened = false;
  try {
    const files = await reading.open(source);
    isOpened = true;
    const manifest = await checks.under("files", () => checkFiles(files, reading.meter(files.values())));
    await checks.make("files", () => ({ files: Object.keys(manifest.files).length }));
    const { fingerprint } = await checks.make("signature", async () => ({
      fingerprint: await checkSignature(manifest),
    }));
    const record = checks.under("format", () => openRecord(files, manifest));
    const digests = await ownDigests(record, fingerprint);
    Object.assign(report, { kind: record.kind, title: record.rules.title, digests });
    await checks.make("format", () => ({ contests: record.stages.length }));
    const proving = await checkContent(record, digests, checks, new Allowance(options.mostWork));
    const given = tidyDigests(published);
    for (const name of DIGEST_NAMES) {
      const value = given[name];
      if (value === undefined) continue;
      const { contest } = await checks.make("published", () =>
        checkPublished(record, digests, name, value, trusteesKeyIn(report)),
      );
      if (contest !== undefined) delete given[name];
    }
    for (const receipt of options.signedReceipts ?? [])
      await checks.make("signedReceipt", () => findReceipt(proving.findings, manifest.publicKey, receipt));
    const [gaps, limits] = [gapsOf(record), limitsOf(proving, digests, given)];
    return { ...report, ok: true, proven: gaps.length === 0, gaps, limits, outcome: outcomeOf(record) };
  } catch (error) {
    reading.throwIfFaulty();
    const failure = {
      key: checks.underWay,
      text: describe(error),
      ...(!isOpened && { unopened: true as const }),
      ...(error instanceof CheckUnfinished && { unfinished: true as const }),
    };
    return { ...report, failure };
  }
}
