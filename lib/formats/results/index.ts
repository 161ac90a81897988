import { writeResultsCsv } from "./csv";
import { writeResultsNist } from "./nist";
import { cautionsOf, electionDay, isCertified } from "./standing";
import type { ResultsExport } from "./types";

export type { ContestResult, ResultsExport } from "./types";

export const RESULT_FORMATS = {
  json: { label: "JSON", extension: "json", mediaType: "application/json" },
  csv: { label: "CSV", extension: "csv", mediaType: "text/csv; charset=utf-8" },
  nist: { label: "NIST election results", extension: "nist.json", mediaType: "application/json" },
} as const;

export type ResultFormat = keyof typeof RESULT_FORMATS;

export const isResultFormat = (name: string): name is ResultFormat => Object.hasOwn(RESULT_FORMATS, name);

function writeResultsJson(results: ResultsExport): string {
  const report = {
    format: 1,
    title: results.title,
    date: electionDay(results),
    certified: isCertified(results),
    contests: results.contests.map(({ title, result }) => ({ title, notes: cautionsOf(result), result })),
  };
  return `${JSON.stringify(report, null, 2)}\n`;
}

const WRITERS = { json: writeResultsJson, csv: writeResultsCsv, nist: writeResultsNist };

export const writeResults = (format: ResultFormat, results: ResultsExport): string =>
  WRITERS[format](results);
