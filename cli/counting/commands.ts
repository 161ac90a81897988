import { count, fillVacancies, type CountOptions, type CountProgress, type CountResult } from "@/lib/count";
import { readBallotFile, type BallotFile } from "@/lib/formats";
import { readBytes } from "./files";
import type { CountFlags, RunFlags, VacancyFlags } from "./flags";
import { describeProgress, describeResult } from "./report";
import { gatherRules } from "./rules";
import { findCandidates } from "./who";

const QUIET_START_MS = 500;
const CLEAR_LINE = "\r\u001b[K";

/** Runs a count with its progress on standard error, then prints the result. */
async function runAndPrint(
  file: BallotFile,
  flags: RunFlags,
  run: (options: CountOptions) => Promise<CountResult>,
): Promise<void> {
  const quietUntil = Date.now() + QUIET_START_MS;
  let lineToClear = false;
  const onProgress = (progress: CountProgress): void => {
    if (Date.now() < quietUntil) return;
    const line = describeProgress(progress);
    lineToClear = process.stderr.isTTY;
    if (lineToClear) process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    else if (flags.progress) console.error(line);
  };
  const result = await run({
    engine: flags.engine,
    secondOpinion: flags.secondOpinion,
    timeLimitSeconds: flags.timeLimit,
    draws: flags.draw?.map((body) => findCandidates(file.candidates, [body])),
    onProgress,
  }).finally(() => lineToClear && process.stderr.write(CLEAR_LINE));
  const { format, title, adjustments } = file;
  console.log(
    flags.json
      ? JSON.stringify({ ...result, source: { format, title, adjustments } })
      : describeResult(result, file),
  );
}

export async function runCount(path: string, flags: CountFlags): Promise<void> {
  const saved = flags.rules === undefined ? {} : (await import("./json-files")).readRulesFile(flags.rules);
  const file = await readBallotFile(readBytes(path), { ballot: flags.ballot ?? saved.ballot });
  const rules = gatherRules(flags, saved, file);
  await runAndPrint(file, flags, (options) => count(file, rules, { ...options, seed: flags.seed }));
}

export async function runVacancy(path: string, flags: VacancyFlags): Promise<void> {
  const previous = (await import("./json-files")).readResultFile(flags.result);
  const file = await readBallotFile(readBytes(path), { ballot: previous.rules.ballot });
  const request = {
    vacate: findCandidates(previous.candidates, flags.vacate),
    decline: findCandidates(previous.candidates, flags.decline),
  };
  await runAndPrint(file, flags, (options) => fillVacancies(file, previous, request, options));
}
