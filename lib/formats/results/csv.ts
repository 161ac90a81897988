import { stringify } from "csv-stringify/browser/esm/sync";
import { fractionToNumber } from "@/lib/count/fraction";
import type { Candidate, FractionText, LevelResult } from "@/lib/count/types";
import { bestBodies, cautionsAt, isCertified, isInTie, outcomeAt, setAsideTotal } from "./standing";
import type { ContestResult, ResultsExport } from "./types";

type Cell = string | number | undefined;

const COLUMNS = [
  "Election",
  "Contest",
  "Level",
  "Seats",
  "Rule",
  "Candidate ID",
  "Candidate",
  "Party",
  "Outcome",
  "Weight",
  "Exact weight",
  "Banzhaf",
  "Shapley-Shubik",
  "Power estimated",
  "In tie",
  "Best bodies",
  "Settled by",
  "Misrepresentation",
  "Exact misrepresentation",
  "Proven",
  "Bound",
  "Status",
  "Certified",
  "Ballots counted",
  "Blank",
  "Set aside",
  "Notes",
] as const;

type Row = Partial<Record<(typeof COLUMNS)[number], Cell>>;

const yesNo = (value: boolean): string => (value ? "yes" : "no");

const decimal = (text?: FractionText): Cell => (text === undefined ? undefined : fractionToNumber(text));

/** A spreadsheet would turn 3/2 into a date. */
const exact = (text?: FractionText): Cell => text?.replace("/", " ÷ ");

function countedCells(level: LevelResult, id: number): Row {
  const power = level.power?.members[id];
  return {
    Weight: decimal(level.weights?.[id]),
    "Exact weight": exact(level.weights?.[id]),
    Banzhaf: power?.banzhaf,
    "Shapley-Shubik": power?.shapleyShubik,
    "Power estimated": power && yesNo(level.power?.estimated === true),
    "In tie": level.tiesTruncated ? "unknown" : yesNo(isInTie(level, id)),
    "Best bodies": bestBodies(level),
    "Settled by": level.settledBy,
    Misrepresentation: decimal(level.misrepresentation),
    "Exact misrepresentation": exact(level.misrepresentation),
    Bound: decimal(level.bound),
  };
}

function candidateRow({ title, result }: ContestResult, index: number, { id, name, party }: Candidate): Row {
  const rules = result.rules.levels[index];
  const level: LevelResult | undefined = result.levels[index];
  return {
    Contest: title,
    Level: rules.name,
    Seats: level?.seats ?? rules.seats,
    Rule: rules.rule,
    "Candidate ID": id,
    Candidate: name,
    Party: party,
    Outcome: outcomeAt(result, index, id),
    ...(level && countedCells(level, id)),
    Proven: yesNo(level?.proven === true),
    Status: result.status,
    "Ballots counted": result.ballots.counted,
    Blank: result.ballots.blank,
    "Set aside": setAsideTotal(result),
    Notes: cautionsAt(result, index).join(" "),
  };
}

export function writeResultsCsv(results: ResultsExport): string {
  const election: Row = { Election: results.title, Certified: yesNo(isCertified(results)) };
  const rows = results.contests.flatMap((contest) =>
    contest.result.rules.levels.flatMap((_, index) =>
      contest.result.candidates.map((candidate) => ({
        ...election,
        ...candidateRow(contest, index, candidate),
      })),
    ),
  );
  return stringify(rows, {
    header: true,
    columns: [...COLUMNS],
    bom: true,
    escape_formulas: true,
    record_delimiter: "windows",
    // Some spreadsheets also split at a semicolon, a tab or a lone line end, which could start a formula.
    quoted_match: /[\r\n;\t]/,
  });
}
