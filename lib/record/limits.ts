import type { OpenedRecord } from "./read";
import { DIGEST_NAMES, type Limit, type PublishedDigests } from "./types";
import { limit } from "./wording";

function limitsOfResults({ rules, stages }: OpenedRecord): Limit[] {
  const levels = stages.flatMap((ofContest, index) =>
    ofContest.flatMap(({ result }, stage) =>
      result.levels.map((level) => ({ ...level, stage, contest: rules.contests[index].title })),
    ),
  );
  const limits = levels
    .filter(({ proven }) => !proven)
    .map(({ contest, name, stage }) => limit("unproven", { contest, level: name, stage }));
  const draws = levels.filter(({ settledBy }) => settledBy === "public-draw").length;
  if (draws > 0) limits.push(limit("publicDraw", { draws }));
  if (levels.some(({ power }) => power)) limits.push(limit("power", {}));
  return limits;
}

/** What a record that has passed every check still does not show. */
export function limitsOf(record: OpenedRecord, own: PublishedDigests, published: PublishedDigests): Limit[] {
  const { kind, seed, log } = record;
  const limits = log
    .filter(({ action }) => action === "backup.restored")
    .map(({ at, details }) => limit("restored", { from: String(details.backupTakenAt), to: at }));
  limits.push(...limitsOfResults(record));
  limits.push(...(kind === "election" ? [limit("envelopes", {}), limit("roll", {})] : [limit("source", {})]));
  if (kind === "file") limits.push(limit("oneOffKey", {}));
  if (kind === "file" && seed !== null) limits.push(limit("chosenSeed", {}));
  const missing = DIGEST_NAMES.filter((name) => own[name] && !published[name]);
  if (missing.length > 0) limits.push(limit("rebuilt", { missing: missing.join(", ") }));
  // Even a head that is the last entry here may have had entries after it, which were cut off.
  const head = log.find(({ hash }) => hash === published.log);
  if (head) limits.push(limit("laterLog", { sequence: head.sequence }));
  return limits;
}
