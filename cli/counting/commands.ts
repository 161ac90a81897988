import { count, fillVacancies, type CountOptions, type CountResult } from "@/lib/count";
import { readBallotFile, type BallotFile } from "@/lib/formats";
import { readBytes } from "./files";
import type { CountFlags, RunFlags, VacancyFlags } from "./flags";
import { ProgressLine } from "./progress";
import { describeResult } from "./report";
import { gatherRules } from "./rules";
import { findCandidates } from "./who";

function runOptions(file: BallotFile, flags: RunFlags, progress: ProgressLine): CountOptions {
  return {
    engine: flags.engine,
    secondOpinion: flags.secondOpinion,
    timeLimitSeconds: flags.timeLimit,
    draws: flags.draw?.map((body) => findCandidates(file.candidates, [body])),
    onProgress: progress.show,
  };
}

/** Runs a count with its progress on standard error, then prints the result. */
async function runAndPrint(
  file: BallotFile,
  flags: RunFlags,
  run: (options: CountOptions) => Promise<CountResult>,
): Promise<void> {
  const progress = new ProgressLine(flags.progress === true);
  const result = await run(runOptions(file, flags, progress)).finally(progress.clear);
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
  if (flags.exportLp !== undefined) {
    const { exportLp } = await import("./export-lp");
    const progress = new ProgressLine(flags.progress === true);
    const options = { ...runOptions(file, flags, progress), seed: flags.seed };
    const inputs = flags.rules === undefined ? [path] : [path, flags.rules];
    await exportLp(flags.exportLp, inputs, file, rules, options, progress.announce).finally(progress.clear);
    if (!flags.json) return;
  }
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
