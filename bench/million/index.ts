import path from "node:path";
import { MAX_VOTERS } from "@/lib/common/limits";
import { duration, type Benchmark, type Figure } from "../measure";
import { runServerElection, type Verified } from "./election";
import { runEndToEndElection } from "./sealed";
import { measuringInto, type Step, type StepCost } from "./steps";

const FEWEST_VOTERS = 100;
const MOST_MEGABYTES = 1024;

type Runner = (folder: string, voters: number, step: Step) => Promise<Verified>;

const figureOf = ({ name, seconds, processorSeconds, megabytes }: StepCost, size: string): Figure => ({
  work: `${name}, ${size}`,
  measured: `${duration(seconds)}, ${duration(processorSeconds)} of processor, ${megabytes} MB`,
  baseline: "1 GB",
  ratio: `${(megabytes / MOST_MEGABYTES).toFixed(2)} of the memory`,
});

function wholeElection(name: string, usualVoters: number, run: Runner): Benchmark {
  return async function* (scratch) {
    if (process.platform !== "linux")
      return console.error(`Skipped ${name}, which reads memory from Linux's /proc.`);
    const voters = Number(process.env.BENCH_VOTERS ?? usualVoters);
    if (!Number.isInteger(voters) || voters < FEWEST_VOTERS || voters > MAX_VOTERS)
      throw new Error(`BENCH_VOTERS must be a whole number from ${FEWEST_VOTERS} to ${MAX_VOTERS}.`);
    const costs: StepCost[] = [];
    const { bytes, verify } = await run(path.join(scratch, name), voters, measuringInto(costs));
    const size = `${voters.toLocaleString("en")} voters`;
    for (const cost of costs) yield figureOf(cost, size);
    yield {
      work: `plenum verify, on a record of ${(bytes / 1e6).toFixed(1)} MB`,
      measured: `${duration(verify.seconds)} of processor, ${verify.megabytes} MB`,
    };
  };
}

export const million = wholeElection("million", 1_000_000, runServerElection);

export const millionSealed = wholeElection("million-sealed", 100_000, runEndToEndElection);
