import { textOf } from "@/components/forms/form-state";
import type { ContestView } from "@/lib/elections/types";
import { among, refuseField, type Locate } from "./attempt";

interface LevelRow {
  /** The row on the form, where blank rows count too. */
  row: number;
  name: string;
  seats: string;
}

function filledLevelRows(data: FormData, prefix: string): LevelRow[] {
  const rows: LevelRow[] = [];
  for (let row = 0; data.has(`${prefix}.${row}.name`); row++) {
    const name = textOf(data, `${prefix}.${row}.name`).trim();
    const seats = textOf(data, `${prefix}.${row}.seats`).trim();
    if (name || seats) rows.push({ row, name, seats });
  }
  return rows;
}

export function readLevels(data: FormData, prefix: string): { name: string; seats: number }[] {
  return filledLevelRows(data, prefix).map(({ row, name, seats }) => {
    if (!/^\d*$/.test(seats))
      refuseField(`${prefix}.${row}.seats`, `Enter the seats as a whole number, such as 8, not “${seats}”.`);
    return { name, seats: Number(seats) };
  });
}

export function locateLevel(data: FormData, path: string): string | undefined {
  const match = /^(.*levels)(?:\.(\d+))?(\.name)?/.exec(path);
  if (!match) return undefined;
  const [, prefix, index, isName] = match;
  if (index === undefined) return `${prefix}.0.name`;
  return `${prefix}.${filledLevelRows(data, prefix).at(Number(index))?.row ?? 0}.${isName ? "name" : "seats"}`;
}

/** What the form does not show, such as parties and rules given through the API, is kept from `saved`. */
function readContest(data: FormData, prefix: string, saved?: ContestView): Record<string, unknown> {
  const names = textOf(data, `${prefix}.candidates`)
    .split(/\r\n|\r|\n/)
    .map((line) => line.trim())
    .filter(Boolean);
  const levels = readLevels(data, `${prefix}.levels`);
  const shown = {
    title: textOf(data, `${prefix}.title`) || undefined,
    ballot: textOf(data, `${prefix}.ballot`),
    candidates: names.map((name) => ({ name })),
    levels,
  };
  if (!saved) return shown;

  const { groups, unranked, countBlanks, keepRanks, promote, ties, stepLimit, maxMarks } = saved;
  const { approveTop, maxScore, votes } = saved;
  // Namesakes from different parties are matched in their order.
  const kept = names.map((name, index) =>
    saved.candidates
      .filter((candidate) => candidate.name === name)
      .at(names.slice(0, index).filter((earlier) => earlier === name).length),
  );
  const rows = filledLevelRows(data, `${prefix}.levels`);
  return {
    ...shown,
    ...{ groups, countBlanks, keepRanks, promote, ties, stepLimit, maxMarks },
    ...(shown.ballot === saved.ballot && { unranked, approveTop, maxScore, votes }),
    candidates: names.map((name, index) => ({
      name,
      party: kept[index]?.party,
      statement: kept[index]?.statement,
    })),
    withdrawn: kept.flatMap((candidate, index) => (candidate?.withdrawn ? [index + 1] : [])),
    levels: levels.map((level, index) => ({
      ...(saved.levels.find(({ name }) => name === level.name) ?? saved.levels.at(rows[index].row)),
      ...level,
    })),
  };
}

export function readElection(data: FormData, saved: readonly ContestView[] = []): Record<string, unknown> {
  return {
    title: textOf(data, "title"),
    description: textOf(data, "description").replaceAll("\r\n", "\n"),
    timeZone: textOf(data, "timeZone"),
    resultsAudience: textOf(data, "resultsAudience"),
    contests: Array.from({ length: Math.max(1, saved.length) }, (_, index) =>
      readContest(data, `contests.${index}`, saved.at(index)),
    ),
  };
}

export function locateInElection(data: FormData): Locate {
  return (path) => locateLevel(data, path) ?? among(...data.keys())(path);
}
