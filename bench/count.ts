import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { count, type CountResult, type EngineName } from "@/lib/count";
import { readBallotFile } from "@/lib/formats";
import {
  CORPUS,
  countArguments,
  duration,
  geometricMean,
  measureCommand,
  median,
  runNode,
  timed,
} from "./measure";
import type { Figure } from "./measure";
import { syntheticBlt } from "./synthetic";

export function inCorpus(name: string): string | undefined {
  const file = path.join(CORPUS, name);
  if (existsSync(file)) return file;
  console.error(`Skipped: there is no ${file}. Set PLENUM_CORPUS to the corpus folder.`);
  return undefined;
}

export async function* wards(): AsyncGenerator<Figure> {
  const folder = inCorpus("wards");
  if (!folder) return;
  const [searchTimes, highsTimes]: number[][] = [[], []];
  for (const name of readdirSync(folder)) {
    const file = await readBallotFile(readFileSync(path.join(folder, name)));
    if (file.candidates.length < 8) continue;
    const rules = { levels: [{ name: "Ward", seats: file.seats ?? 1 }] };
    const run = (engine: EngineName): Promise<CountResult> => count(file, rules, { engine });
    const highs = await timed(() => run("highs"));
    const searches = [];
    for (let repeat = 0; repeat < 5; repeat++) searches.push(await timed(() => run("search")));
    const [ours, theirs] = [searches[0], highs].map(({ value }) => ({ ...value.levels[0], engine: "" }));
    if (!isDeepStrictEqual(ours, theirs)) throw new Error(`The engines disagree on ${name}.`);
    searchTimes.push(median(searches.map(({ seconds }) => seconds)));
    highsTimes.push(highs.seconds);
  }
  const [search, highs] = [geometricMean(searchTimes), geometricMean(highsTimes)];
  yield {
    work: `${searchTimes.length} Scottish wards with 8 or more candidates`,
    measured: duration(search),
    baseline: `${duration(highs)}, the \`highs\` engine`,
    ratio: `${Math.round(highs / search)} times faster`,
  };
}

export async function* cambridge(): AsyncGenerator<Figure> {
  const file = inCorpus("elections/cambridge-2023.blt");
  if (!file) return;
  const pairs = Array.from({ length: 15 }, () => [runNode(countArguments(file)), runNode(["-e", "0"])]);
  const [command, bare] = [0, 1].map((side) => median(pairs.map((pair) => pair[side].seconds)));
  yield {
    work: "Cambridge 2023: 9 seats of 24, 23,330 voters",
    measured: duration(command),
    baseline: `${duration(bare)}, \`node -e 0\``,
    ratio: `${(command / bare).toFixed(1)} times as long`,
  };
}

const LARGE = [
  { model: "spatial", voters: 10_000, candidates: 50, seats: 25, ranks: 12 },
  { model: "spatial", voters: 100_000, candidates: 50, seats: 25, ranks: 12 },
];

export async function* large(scratch: string): AsyncGenerator<Figure> {
  const generator = inCorpus("synthesize");
  if (!generator) return;
  const file = path.join(scratch, "large.blt");
  for (const { model, voters, candidates, seats, ranks } of LARGE) {
    writeFileSync(
      file,
      runNode([generator, model, ...[voters, candidates, seats, ranks].map(String)]).stdout,
    );
    const run = measureCommand(file);
    yield {
      work: `Synthetic ${model}: ${seats} seats of ${candidates}, ${voters.toLocaleString("en")} voters`,
      measured: `${duration(run.seconds)}, ${run.megabytes} MB`,
    };
  }
}

export async function* scaling(scratch: string): AsyncGenerator<Figure> {
  const file = path.join(scratch, "scaling.blt");
  const [fewer, more] = [100_000, 1_000_000].map((voters) => {
    writeFileSync(file, syntheticBlt(voters, 30, 9));
    return measureCommand(file);
  });
  const [time, memory] = [more.seconds / fewer.seconds, more.megabytes / fewer.megabytes];
  yield {
    work: "Ten times the voters: 9 seats of 30, 1,000,000 voters",
    measured: `${duration(more.seconds)}, ${more.megabytes} MB`,
    baseline: `${duration(fewer.seconds)} and ${fewer.megabytes} MB, 100,000 voters`,
    ratio: `${time.toFixed(1)} times the time, ${memory.toFixed(1)} the memory`,
  };
}
