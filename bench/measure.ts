import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import type { CountResult } from "@/lib/count";

/** Public ballot files, which belong to their publishers and are not part of the project. */
export const CORPUS = path.resolve(process.env.PLENUM_CORPUS ?? "../shared/corpus");

export interface Figure {
  work: string;
  measured: string;
  /** Measured in the same run. */
  baseline?: string;
  ratio?: string;
}

export type Benchmark = (scratch: string) => AsyncGenerator<Figure>;

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

export const geometricMean = (values: number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export const duration = (seconds: number): string =>
  seconds < 1 ? `${(1000 * seconds).toPrecision(3)} ms` : `${seconds.toPrecision(3)} s`;

/** Processor time, since other programs would stretch a long run's elapsed time more than a short one's. */
export async function timed<T>(work: () => Promise<T>): Promise<{ seconds: number; value: T }> {
  const start = process.cpuUsage();
  const value = await work();
  const { user, system } = process.cpuUsage(start);
  return { seconds: (user + system) / 1e6, value };
}

/** The processor time of the programs that `work` runs to their end, from Linux's count in hundredths of a second. */
export function childSeconds<T>(work: () => T): { seconds: number; value: T } {
  const soFar = (): number => {
    const [user, system] = readFileSync("/proc/self/stat", "utf8").split(") ")[1].split(" ").slice(13);
    return (Number(user) + Number(system)) / 100;
  };
  const [start, value] = [soFar(), work()];
  return { seconds: soFar() - start, value };
}

/** Node's own variables are left out: some, such as extra certificates, slow every start and so flatter a ratio. */
const PLAIN_ENVIRONMENT = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")),
) as NodeJS.ProcessEnv;

export function runNode(args: string[]): { seconds: number; stdout: string; stderr: string } {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    env: PLAIN_ENVIRONMENT,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`node ${args.join(" ")} failed: ${stderr}${stdout}`);
  return { seconds: (performance.now() - start) / 1000, stdout, stderr };
}

export const countArguments = (file: string, ...flags: string[]): string[] => [
  "bin/plenum.cjs",
  "count",
  file,
  "--json",
  ...flags,
];

export const REPORT_PEAK =
  "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";

/** In megabytes, of a run that imported `REPORT_PEAK`. */
export const peakOf = ({ stderr }: { stderr: string }): number =>
  Number(stderr.trim().split("\n").at(-1)) / 1024;

/** The whole command, from start to exit: the median of three runs. A count that is not proven is an error. */
export function measureCommand(file: string, ...flags: string[]): { seconds: number; megabytes: number } {
  const runs = [1, 2, 3].map(() => runNode(["--import", REPORT_PEAK, ...countArguments(file, ...flags)]));
  const { levels } = JSON.parse(runs[0].stdout) as CountResult;
  if (!levels.every((level) => level.proven)) throw new Error(`The count of ${file} is not proven.`);
  return {
    seconds: median(runs.map((run) => run.seconds)),
    megabytes: Math.round(median(runs.map(peakOf))),
  };
}
