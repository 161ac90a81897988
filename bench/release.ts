import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { fractionToNumber, type CountResult, type LevelResult } from "@/lib/count";
import { inCorpus } from "./count";
import { duration, median, peakOf, REPORT_PEAK, runNode, type Figure } from "./measure";

/** Version 0.1.0. */
const RELEASE = "56bfc50";
const SECONDS = Number(process.env.BENCH_SECONDS ?? 60);
const SEED = process.env.BENCH_SEED ?? "1";
const ONLY = new RegExp(process.env.BENCH_ONLY ?? "");

/** `patience` is how many times the limit a count gets on a second run, if the first proves nothing. */
const ELECTIONS = [
  { shape: "spatial 10000 50 25 12", ballot: "approval" },
  { shape: "spatial 5000 100 50 15", ballot: "approval" },
  { shape: "spatial 5000 200 100 20", ballot: "ranked", patience: 10 },
  { shape: "uniform 2000 24 9 24", ballot: "ranked" },
  { shape: "uniform 2000 30 12 30", ballot: "ranked", patience: 10 },
  { shape: "spatial 1000000 30 9 10", ballot: "ranked" },
];

interface Run {
  seconds: number;
  megabytes: number;
  result: CountResult;
  level: LevelResult;
}

/** Builds the release's command with this checkout's packages, and returns its folder. */
function buildRelease(scratch: string): string | undefined {
  const folder = path.join(scratch, "release");
  mkdirSync(folder);
  const archive = path.join(scratch, "release.tar");
  try {
    execFileSync("git", ["archive", "--output", archive, RELEASE], { stdio: "pipe" });
  } catch {
    console.error(`Skipped: git cannot find commit ${RELEASE}. Use a clone with the whole history.`);
    return undefined;
  }
  execFileSync("tar", ["-xf", archive, "-C", folder]);
  // Only the server's part of the bundle imports the generated client, and that part is never run.
  for (const shared of ["node_modules", "lib/platform/generated"])
    symlinkSync(path.resolve(shared), path.join(folder, shared));
  runNode([path.join(folder, "scripts", "build-cli.js")]);
  return folder;
}

function countWith(folder: string, flags: string[], limit = SECONDS): Run {
  const command = [path.join(folder, "bin", "plenum.cjs"), "count", ...flags, "--json"];
  const { seconds, stdout, stderr } = runNode([
    "--import",
    REPORT_PEAK,
    ...command,
    "--time-limit",
    `${limit}`,
  ]);
  const result = JSON.parse(stdout) as CountResult;
  const megabytes = Math.round(peakOf({ stderr }));
  return { seconds, megabytes, result, level: result.levels[0] };
}

const totalOf = ({ level }: Run): number => fractionToNumber(level.misrepresentation);
const boundOf = ({ level }: Run): number => fractionToNumber(level.bound ?? level.misrepresentation);
const gapOf = (run: Run): string => `${(100 * (1 - boundOf(run) / totalOf(run))).toFixed(1)}%`;

const describe = (run: Run): string =>
  run.level.proven
    ? `${duration(run.seconds)}, ${run.megabytes} MB`
    : `Unproven at ${duration(run.seconds)}: total ${totalOf(run)}, bound ${boundOf(run)}`;

function compared(work: string, now: Run, then: Run): Figure {
  const bothProven = now.level.proven && then.level.proven;
  const outcome = ({ result }: Run): unknown => [result.ballots, result.levels];
  const agree = bothProven
    ? isDeepStrictEqual(outcome(now), outcome(then))
    : boundOf(now) <= totalOf(then) && boundOf(then) <= totalOf(now);
  if (!agree) throw new Error(`The release disagrees on ${work}.`);
  const faster = `${(then.seconds / now.seconds).toFixed(1)} times faster`;
  const ratio = bothProven
    ? `${faster}, ${(now.megabytes / then.megabytes).toFixed(2)} the memory`
    : now.level.proven
      ? `Over ${faster}`
      : `A gap of ${gapOf(now)}, against ${gapOf(then)}`;
  return { work, measured: describe(now), baseline: `${describe(then)}, the release`, ratio };
}

/** The two commands take turns, and each gives its median run. A count that reaches the limit is not repeated. */
function inTurns(folders: string[], flags: string[], times: number): Run[] {
  const runs = folders.map((folder) => [countWith(folder, flags)]);
  for (let turn = 1; turn < times; turn++) {
    runs.forEach((own, side) => own[0].level.proven && own.push(countWith(folders[side], flags)));
  }
  return runs.map((own) => ({ ...own[0], seconds: median(own.map(({ seconds }) => seconds)) }));
}

export async function* release(scratch: string): AsyncGenerator<Figure> {
  const [generator, cambridge] = ["synthesize", "elections/cambridge-2023.blt"].map(inCorpus);
  const released = generator && cambridge && buildRelease(scratch);
  if (!generator || !cambridge || !released) return;
  const file = path.join(scratch, "election.blt");
  for (const { shape, ballot, patience } of ELECTIONS) {
    const work = `\`${shape}\`, ${ballot}`;
    if (!ONLY.test(work)) continue;
    writeFileSync(file, runNode([generator, ...shape.split(" "), SEED]).stdout);
    const flags = [file, "--ballot", ballot];
    const [now, then] = inTurns([".", released], flags, 3);
    yield compared(work, now, then);
    if (patience && !now.level.proven)
      yield compared(
        `${work}, given ${patience} times as long`,
        countWith(".", flags, patience * SECONDS),
        then,
      );
  }
  if (!ONLY.test("Cambridge 2023")) return;
  const [now, then] = inTurns([".", released], [cambridge], 15);
  yield compared("Cambridge 2023", now, then);
}
