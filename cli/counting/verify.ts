import { readdirSync, statSync } from "node:fs";
import path from "node:path";
import { FormatError } from "@/lib/formats/errors";
import { DIGEST_NAMES, verifyRecord, type RecordFiles, type RecordReport } from "@/lib/record";
import { readBytes, withFile } from "./files";
import type { VerifyFlags } from "./flags";
import { printable } from "./report";

/** A file manager leaves these in any folder that it shows. */
const CLUTTER = [".DS_Store", "Thumbs.db", "desktop.ini"];

/** The limit on size holds for each file, so a record too large as a zip can be checked this way. */
function readFolder(root: string): RecordFiles {
  const files: RecordFiles = new Map();
  const read = (folder: string): void => {
    const place = path.join(root, folder);
    const entries = withFile("read", place, () => readdirSync(place, { withFileTypes: true }));
    // So that the wrong folder is refused before all of it is read.
    if (folder === "" && !entries.some(({ name }) => name === "manifest.json")) return;
    for (const entry of entries) {
      if (CLUTTER.includes(entry.name)) continue;
      const name = folder + entry.name;
      if (entry.isDirectory()) read(`${name}/`);
      else if (entry.isFile()) files.set(name, readBytes(path.join(root, name)));
      else throw new FormatError(`${name} is not an ordinary file, so it cannot be part of a record.`);
    }
  };
  read("");
  return files;
}

function verdict({ failure, outcome }: RecordReport): string {
  if (failure) return `FAILED (${failure.key}): ${failure.text}`;
  return outcome.every(({ levels }) => levels.every(({ proven }) => proven))
    ? "PASSED: every check holds."
    : "PASSED, but not every body is proven best.";
}

function describeReport(report: RecordReport): string {
  const section = (heading: string, lines: string[]): string[] =>
    lines.length > 0 ? [heading, ...lines.map((line) => `  ${line}`), ""] : [];
  const members = report.outcome.flatMap(({ contest, levels }) =>
    levels.map(
      ({ name, members, proven }) =>
        `${contest}, ${name}${proven ? "" : " (not proven best)"}: ${members.join("; ") || "nobody"}`,
    ),
  );
  const digests = DIGEST_NAMES.flatMap((name) =>
    report.ok && report.digests[name] ? `${name.padEnd(9)}${report.digests[name]}` : [],
  );
  return [
    ...(report.title === null ? [] : [`Record of ${report.title}`, ""]),
    ...section(
      "Checked:",
      report.checks.map(({ text }) => `- ${text}`),
    ),
    ...section("Seated:", members),
    ...section(
      "What this cannot show:",
      report.limits.map(({ text }) => `- ${text}`),
    ),
    ...section("The record's own digests (for the log, of its last entry):", digests),
    verdict(report),
  ]
    .map(printable)
    .join("\n");
}

export async function runVerify(record: string, { json, ...published }: VerifyFlags): Promise<void> {
  // An unset shell variable must not turn a comparison off.
  const empty = DIGEST_NAMES.find((name) => published[name] !== undefined && !/\w/.test(published[name]));
  if (empty) throw new FormatError(`--${empty} is empty. Give the published digest, or leave the flag out.`);
  const isFolder = withFile("read", record, () => statSync(record).isDirectory());
  const report = await verifyRecord(isFolder ? readFolder(record) : readBytes(record), published);
  console.log(json ? JSON.stringify(report) : describeReport(report));
  if (!report.ok) process.exitCode = 1;
}
