import { FormatError } from "@/lib/formats/errors";
import { checkChain, checkChanges, checkFrozenRules, checkSeed } from "./check-log";
import { checkProof } from "./check-proof";
import { checkResults } from "./check-results";
import { checkImport, checkReceipts, checkTotals } from "./check-totals";
import { RecordFailure } from "./failure";
import { limitsOf } from "./limits";
import { checkFiles, checkSignature } from "./manifest";
import { checkPublished, ownDigests, tidyDigests } from "./published";
import { openRecord, type OpenedRecord } from "./read";
import { contestsAsCounted } from "./standing";
import {
  DIGEST_NAMES,
  type Check,
  type CheckKey,
  type CheckValues,
  type PublishedDigests,
  type RecordFiles,
  type RecordReport,
} from "./types";
import { check } from "./wording";
import { unzipRecord } from "./zip";

/** Makes one check, and reports it if it holds. */
type Step = <Key extends CheckKey>(
  key: Key,
  work: () => CheckValues[Key] | Promise<CheckValues[Key]>,
) => Promise<void>;

async function checkContent(record: OpenedRecord, digests: PublishedDigests, step: Step): Promise<void> {
  const { kind, totals } = record;
  if (kind !== "file") {
    await step("log", () => checkChain(record));
    await step("rules", () => checkFrozenRules(record));
    await step("changes", () => checkChanges(record));
  }
  if (kind === "election") await step("seed", () => checkSeed(record));
  const trackers: number[] = [];
  for (const [index, contest] of contestsAsCounted(record.rules, record.log).entries()) {
    await step("proof", async () => {
      const proof = await checkProof(record, index, contest);
      trackers.push(proof.trackers);
      return proof.values;
    });
  }
  const { voting } = totals;
  if (voting) {
    await step("receipts", () => checkReceipts(record, voting, digests.receipts));
    await step("totals", () => checkTotals(record, voting, trackers, digests.ballots));
  }
  if (kind === "upload") await step("imported", () => checkImport(record, digests.ballots));
  if (kind !== "file") await step("results", () => checkResults(record));
}

function outcomeOf({ rules, stages }: OpenedRecord): RecordReport["outcome"] {
  return rules.contests.map(({ title, candidates }, index) => ({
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
  if (error instanceof RecordFailure || error instanceof FormatError) return error.message;
  return `The record could not be followed to its end (${String(error)}).`;
}

/** Checks a record, as its zip or its files, up to the first thing that is wrong. It never throws for a bad one. */
export async function verifyRecord(
  source: RecordFiles | Uint8Array,
  published: PublishedDigests = {},
  onCheck?: (check: Check) => void,
): Promise<RecordReport> {
  const report: RecordReport = {
    ok: false,
    kind: null,
    title: null,
    checks: [],
    failure: null,
    limits: [],
    digests: {},
    outcome: [],
  };
  let underWay: CheckKey = "files";
  const step: Step = async (key, work) => {
    underWay = key;
    const made = check(key, await work());
    report.checks.push(made);
    onCheck?.(made);
  };
  let files: RecordFiles | undefined;
  try {
    files = source instanceof Map ? source : unzipRecord(source);
    const manifest = await checkFiles(files);
    await step("files", () => ({ files: Object.keys(manifest.files).length }));
    underWay = "signature";
    const fingerprint = await checkSignature(manifest);
    await step("signature", () => ({ fingerprint }));
    underWay = "format";
    const record = openRecord(files, manifest);
    const digests = await ownDigests(record, fingerprint);
    Object.assign(report, { kind: record.kind, title: record.rules.title, digests });
    await step("format", () => ({ contests: record.stages.length }));
    await checkContent(record, digests, step);
    const given = tidyDigests(published);
    for (const digest of DIGEST_NAMES) {
      const value = given[digest];
      if (value === undefined) continue;
      await step("published", () => {
        checkPublished(record, digests, digest, value);
        return { digest };
      });
    }
    return { ...report, ok: true, limits: limitsOf(record, digests, given), outcome: outcomeOf(record) };
  } catch (error) {
    return {
      ...report,
      failure: { key: underWay, text: describe(error), ...(!files && { unopened: true }) },
    };
  }
}
