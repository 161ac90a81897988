import path from "node:path";
import { MAX_VOTERS } from "@/lib/common/limits";
import { duration, type Figure } from "../measure";
import { measureElection, STEPS, type Costed, type Measurements } from "./election";
import { buildBareApp } from "./servers";
import { percentile99, perSecond } from "./traffic";

const FEWEST_VOTERS = 1000;

function votersAsked(): number {
  const voters = Number(process.env.BENCH_VOTERS ?? 100_000);
  if (voters % 10 === 0 && voters >= FEWEST_VOTERS && voters <= MAX_VOTERS) return voters;
  throw new Error(`BENCH_VOTERS must be a multiple of ten from ${FEWEST_VOTERS} to ${MAX_VOTERS}.`);
}

function rate(work: string, casts: Costed, bare: Costed, errors: number): Figure {
  return {
    work,
    measured: `${perSecond(casts).toFixed(0)}, with ${errors} errors`,
    baseline: `${perSecond(bare).toFixed(0)}, a bare route`,
    ratio: `${(perSecond(casts) / perSecond(bare)).toFixed(2)} of the rate`,
  };
}

function* castingFigures({ bare, quiet, routed, busy }: Measurements): Generator<Figure> {
  if (bare.errors > 0) throw new Error(`The bare route failed ${bare.errors} times.`);
  yield rate("Casts a second", quiet, bare, quiet.errors + busy.errors);
  yield rate("Casts a second, sent through Next's router", routed, bare, routed.errors);
  for (const [part, name] of [
    ["web", "the web process"],
    ["postgres", "Postgres"],
  ] as const) {
    const [cast, insert] = [quiet, bare].map((one) => one[part] / one.latencies.length);
    yield {
      work: `Processor time of a cast in ${name}`,
      measured: duration(cast),
      baseline: `${duration(insert)}, a bare route`,
      ratio: `${(cast / insert).toFixed(2)} times`,
    };
  }
  const slowing = percentile99(busy) / percentile99(quiet);
  yield {
    work: "99th-percentile cast during a count",
    measured: duration(percentile99(busy)),
    baseline: `${duration(percentile99(quiet))}, with no count`,
    ratio: `${slowing.toFixed(2)} times as long`,
  };
}

function growth(work: string, large: number, small: number, show: typeof duration): Figure {
  return {
    work,
    measured: show(large),
    baseline: `${show(small)}, a tenth of the voters`,
    ratio: `${(large / small).toFixed(2)} times`,
  };
}

export async function* load(scratch: string): AsyncGenerator<Figure> {
  if (process.platform !== "linux")
    return console.error("Skipped load, which reads memory from Linux's /proc.");
  const voters = votersAsked();
  const bareApp = path.join(scratch, "bare");
  await buildBareApp(bareApp);
  const small = await measureElection(path.join(scratch, "small"), bareApp, voters / 10);
  const large = await measureElection(path.join(scratch, "large"), bareApp, voters);

  const size = `${voters.toLocaleString("en")} voters`;
  const inMegabytes = (value: number): string => `${value} MB`;
  yield* castingFigures(large);
  for (const step of STEPS)
    yield growth(`${step}, ${size}`, large.seconds[step], small.seconds[step], duration);
  for (const step of ["Import", "Export of codes"] as const)
    yield growth(`${step}: peak memory`, large.megabytes[step], small.megabytes[step], inMegabytes);
  yield growth("The database, once counted", large.databaseMegabytes, small.databaseMegabytes, inMegabytes);
}
