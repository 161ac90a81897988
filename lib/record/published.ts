import { isDigest, ungrouped } from "@/lib/common/in-fours";
import { combineDigests, digestReceiptFiles } from "./digests";
import { demand } from "./failure";
import { partAt } from "./parse";
import { ballotsPath, PATHS, writtenPath } from "./paths";
import type { OpenedRecord } from "./read";
import { DIGEST_NAMES, type CheckValues, type DigestName, type PublishedDigests } from "./types";
import { DIGEST_LABELS } from "./wording";

const MISTAKEN_KEY =
  "You gave the fingerprint of the trustees' key, which is this record's. But --key takes the fingerprint of the signing key, which the election's public page also shows.";

/** Digests are copied from pages and print, so case and spacing are forgiven, and an empty one is not given. */
export function tidyDigests(published: PublishedDigests): PublishedDigests {
  const tidied = DIGEST_NAMES.map((name) => [name, ungrouped(published[name] ?? "")]);
  return Object.fromEntries(tidied.filter(([, digest]) => digest)) as PublishedDigests;
}

export async function ownDigests(record: OpenedRecord, key: string): Promise<PublishedDigests> {
  const { kind, files, fileDigests, rules, log } = record;
  const ballotFiles = rules.contests.map(
    (contest, index) => fileDigests[writtenPath(index)] ?? fileDigests[ballotsPath(index, contest.rules)],
  );
  return {
    rules: fileDigests[PATHS.rules],
    key,
    ...(kind === "election" && {
      receipts: await digestReceiptFiles(partAt(files, PATHS.receipts), partAt(files, PATHS.replaced)),
    }),
    ballots: await combineDigests(ballotFiles),
    ...(kind !== "file" && { log: log[log.length - 1].hash }),
  };
}

export function checkPublished(
  { log, rules, stages }: OpenedRecord,
  own: PublishedDigests,
  name: DigestName,
  given: string,
  trusteesKey?: string,
): CheckValues["published"] {
  // Declarations printed by Plenum 0.1.0 give each contest's own digest under the same label.
  const index =
    name === "ballots" && given !== own.ballots
      ? stages.findIndex(([{ result }]) => result.ballots.digest === given)
      : -1;
  if (index >= 0) return { digest: name, contest: rules.contests[index].title };
  const fits = name === "log" ? log.some(({ hash }) => hash === given) : own[name] === given;
  const isMistaken = name === "key" && given === trusteesKey;
  demand(fits, isMistaken ? MISTAKEN_KEY : describeMismatch(name, given, own[name]));
  return { digest: name };
}

function describeMismatch(name: DigestName, given: string, own?: string): string {
  const label = DIGEST_LABELS[name];
  if (!isDigest(given)) return `The ${label} that you gave is not 64 hexadecimal digits. Copy it again.`;
  if (!own) return `A ${label} was published, but this record has no ${name}.`;
  return name === "log"
    ? `No entry in the record's log has the published ${label}, ${given}.`
    : `The record's ${label} is ${own}, not the published ${given}.`;
}
