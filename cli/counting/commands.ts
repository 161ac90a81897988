import type { CountOptions, CountResult, RulesInput } from "@/lib/count";
import { count } from "@/lib/count/count";
import { gapsOf } from "@/lib/count/explain/gaps";
import { officesOf, settlementOf, type Stages } from "@/lib/count/explain/offices";
import { fillVacancies } from "@/lib/count/vacancy";
import type { BallotFile, ReadOptions } from "@/lib/formats";
import { limitsOf } from "@/lib/formats/options";
import { asCountedIn } from "@/lib/formats/overvoted";
import { withSweepThreads } from "@/lib/platform/sweep-threads";
import type { CountFlags, RunFlags, VacancyFlags } from "./flags";
import { ProgressLine } from "./progress";
import { openBallotFile, readOptions } from "./reading";
import { reopenBallotFile } from "./reopen";
import { describeFile, describeResult, printable } from "./report";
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
  reading: ReadOptions,
  flags: RunFlags,
  run: (options: CountOptions) => Promise<CountResult>,
  earlier?: Stages["earlier"],
): Promise<void> {
  const progress = new ProgressLine(flags.progress === true);
  if (flags.engine === "highs" || flags.secondOpinion) {
    (await import("@/lib/platform/wasm")).optimiseOnlyHotWasm();
  }
  const result = await withSweepThreads((shareTasks) =>
    run({ ...runOptions(file, flags, progress), shareTasks }),
  ).finally(progress.clear);
  if (!flags.json && !flags.format) return console.log(describeResult(result, file, earlier));
  announceReading(file);
  if (flags.format) {
    const { writeResults } = await import("@/lib/formats/results");
    const { tallyMarks } = await import("@/lib/count/explain/marks");
    const name = file.title ?? "Election";
    const marks = flags.format === "csv" ? tallyMarks(file, result.rules) : null;
    process.stdout.write(
      writeResults(flags.format, { title: name, contests: [{ title: name, result, earlier, marks }] }),
    );
    return;
  }
  const gaps = gapsOf(result);
  console.log(
    JSON.stringify({
      ...result,
      ...(gaps.length > 0 && { gaps }),
      ...(earlier && { offices: officesOf({ result, earlier }), earlier }),
      source: sourceOf(file, reading),
    }),
  );
}

/** The file, how it was read, and the rules that it and the flags give. */
export async function openWithRules(
  path: string,
  flags: CountFlags,
): Promise<{ file: BallotFile; reading: ReadOptions; rules: RulesInput }> {
  const saved = flags.rules === undefined ? {} : (await import("./json-files")).readRulesFile(flags.rules);
  const limits = limitsOf({ maxMarks: flags.maxMarks ?? saved.maxMarks, votes: flags.votes ?? saved.votes });
  const reading = { ...(await readOptions(flags)), ...limits };
  const file = await openBallotFile(path, reading, flags.ballot ?? saved.ballot);
  return { file, reading, rules: gatherRules(flags, saved, file) };
}

/** Whoever sends the output to a file should still see how the ballots were read. */
export function announceReading(file: BallotFile): void {
  console.error(describeFile(file).map(printable).join("\n"));
  for (const warning of file.warnings) console.error(`warning: ${printable(warning)}`);
}

export function sourceOf(file: BallotFile, reading: ReadOptions): object {
  const { format, recognisedAs, labels, title, rows, adjustments, warnings } = file;
  return { format, recognisedAs, labels, title, rows, adjustments, warnings, reading };
}

export async function runCount(path: string, flags: CountFlags): Promise<void> {
  const { file, reading, rules } = await openWithRules(path, flags);
  if (flags.exportLp !== undefined) {
    const { exportLp } = await import("./export-lp");
    const progress = new ProgressLine(flags.progress === true);
    const options = { ...runOptions(file, flags, progress), seed: flags.seed };
    const inputs = flags.rules === undefined ? [path] : [path, flags.rules];
    await exportLp(flags.exportLp, inputs, file, rules, options, progress.announce).finally(progress.clear);
    if (!flags.json) return;
  }
  await runAndPrint(file, reading, flags, async (options) => {
    const run = (more?: CountOptions): Promise<CountResult> =>
      count(file, rules, { ...options, ...more, seed: flags.seed });
    if (flags.record === undefined) return run();
    return (await import("./record")).recordCount(flags.record, [path, flags.rules], file, run);
  });
}

export async function runVacancy(path: string, flags: VacancyFlags): Promise<void> {
  const {
    source,
    earlier: saved = [],
    ...previous
  } = (await import("./json-files")).readResultFile(flags.result);
  const given = await readOptions(flags);
  const { file: read, reading } = await reopenBallotFile(path, source?.reading, given, previous);
  // The count settled which ballots stand, and a vacancy must have the same.
  const file = asCountedIn(previous, { ...read, writeIns: undefined });
  const request = {
    vacate: findCandidates(previous.candidates, flags.vacate),
    decline: findCandidates(previous.candidates, flags.decline),
  };
  const fill = async (options: CountOptions): Promise<CountResult> => {
    const run = (more?: CountOptions): Promise<CountResult> =>
      fillVacancies(file, previous, request, { ...options, ...more });
    if (flags.record === undefined) return run();
    const earlier = { previous, onProgress: options.onProgress };
    return (await import("./record")).recordCount(flags.record, [path, flags.result], file, run, earlier);
  };
  await runAndPrint(file, reading, flags, fill, [...saved, previous.levels.map(settlementOf)]);
}
