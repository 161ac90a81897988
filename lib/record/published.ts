import { combineDigests, digestReceiptFiles } from "./digests";
import { demand } from "./failure";
import { fileAt } from "./parse";
import { ballotsPath, PATHS } from "./paths";
import type { OpenedRecord } from "./read";
import { DIGEST_NAMES, type DigestName, type PublishedDigests } from "./types";
import { DIGEST_LABELS } from "./wording";

/** Digests are copied from pages and print, so case and spacing are forgiven, and an empty one is not given. */
export function tidyDigests(published: PublishedDigests): PublishedDigests {
  const tidied = DIGEST_NAMES.map((name) => [name, published[name]?.replace(/[\s:-]/g, "").toLowerCase()]);
  return Object.fromEntries(tidied.filter(([, digest]) => digest)) as PublishedDigests;
}

export async function ownDigests(record: OpenedRecord, key: string): Promise<PublishedDigests> {
  const { kind, files, fileDigests, rules, log } = record;
  const ballotFiles = rules.contests.map((contest, index) => fileDigests[ballotsPath(index, contest.rules)]);
  return {
    rules: fileDigests[PATHS.rules],
    key,
    ...(kind === "election" && {
      receipts: await digestReceiptFiles(fileAt(files, PATHS.receipts), fileAt(files, PATHS.replaced)),
    }),
    ballots: await combineDigests(ballotFiles),
    ...(kind !== "file" && { log: log[log.length - 1].hash }),
  };
}

export function checkPublished(
  { log }: OpenedRecord,
  own: PublishedDigests,
  name: DigestName,
  given: string,
): void {
  const label = DIGEST_LABELS[name];
  demand(
    /^[0-9a-f]{64}$/.test(given),
    `The ${label} that you gave is not 64 hexadecimal digits. Copy it again.`,
  );
  demand(own[name], `A ${label} was published, but this record has no ${name}.`);
  if (name === "log")
    demand(
      log.some(({ hash }) => hash === given),
      `No entry in the record's log has the published ${label}, ${given}.`,
    );
  else demand(own[name] === given, `The record's ${label} is ${own[name]}, not the published ${given}.`);
}
