/** One ranked election, sealed end to end, through the API and the commands. Two of its three trustees do the work. */
import { statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { SentLink, TrusteeProgress } from "@/lib/ballots";
import { numberedCandidates } from "@/tests/support/hard-election";
import { Clerk, syntheticRoll, type BenchElection } from "../load/clerk";
import { createToken, startPlenum } from "../load/servers";
import { postAll } from "../load/traffic";
import { childSeconds, REPORT_PEAK, runNode } from "../measure";
import { certify } from "../million/certify";
import type { Step } from "../million/steps";
import { sealOnDevice } from "./device";

const TRUSTEES = ["First", "Second", "Third"];
const POLL_MS = 200;

export interface Cost {
  /** Of the processor, on all threads. */
  seconds: number;
  megabytes: number;
}

export interface SealedRun {
  record: string;
  bytes: number;
  winners: number[];
  /** The second mixer's whole turn: fetching and checking the board and the first shuffle, and then their own. */
  turn: Cost;
  verify: Cost;
  /** Elapsed, from the close to the stored result. */
  countSeconds: number;
}

interface Running {
  clerk: Clerk;
  route: string;
  folder: string;
  links: SentLink[];
}

export function runPlenum(...args: string[]): Cost {
  const { seconds, value } = childSeconds(() =>
    runNode(["--import", REPORT_PEAK, "bin/plenum.cjs", ...args]),
  );
  return { seconds, megabytes: Math.round(Number(value.stderr.trim().split("\n").at(-1)) / 1024) };
}

/** Lets each trustee take their turn until the trustees reach `goal`. Returns what each turn at mixing cost. */
async function takeTurns({ clerk, route, folder, links }: Running, goal: string): Promise<Cost[]> {
  const costs: Cost[] = [];
  for (;;) {
    await sleep(POLL_MS);
    const { progress } = await clerk.call<{ progress: TrusteeProgress }>("GET", `${route}/trustees/progress`);
    const { stage, trustees } = progress;
    if (stage === goal) return costs;
    const { run } =
      goal === "finished"
        ? await clerk.call<{ run?: { error: string | null } }>("GET", `${route}/count`)
        : {};
    if (run?.error) throw new Error(run.error);
    const isChecking = trustees.some(({ lastStep }) => lastStep?.state === "checking");
    const due = trustees.find(({ awaited }) => awaited);
    if (!due || isChecking) continue;
    const link = links.find(({ name }) => name === due.name)?.link ?? "";
    const cost = runPlenum("trustee", link, "--key", path.join(folder, `${due.name}.key`), "--once");
    if (stage === "mix") costs.push(cost);
  }
}

async function castAll({ clerk, route }: Running, ballots: number[][]): Promise<void> {
  const { codes } = await clerk.call<{ codes: { code: string }[] }>("POST", `${route}/codes`);
  await clerk.call("POST", `${route}/open`);
  const bodies: string[] = [];
  for (const [at, marks] of ballots.entries()) bodies.push(await sealOnDevice(clerk, codes[at].code, marks));
  const { errors } = await postAll(`${clerk.api}/${route}/ballots`, bodies);
  if (errors > 0) throw new Error(`${errors} casts were not accepted.`);
}

async function setUp(clerk: Clerk, folder: string, ballots: number[][], seats: number): Promise<Running> {
  const contest = { candidates: numberedCandidates(ballots[0].length), levels: [{ name: "Council", seats }] };
  const input = { title: "Sealed", sealing: "end-to-end", contests: [contest] };
  const route = `elections/${(await clerk.call<BenchElection>("POST", "elections", JSON.stringify(input))).id}`;
  await clerk.call("POST", `${route}/voters`, syntheticRoll(ballots.length));
  const trustees = TRUSTEES.map((name) => `${name}, ${name}@example.org`).join("\n");
  const appointment = JSON.stringify({ threshold: 2, trustees });
  return {
    clerk,
    route,
    folder,
    ...(await clerk.call<{ links: SentLink[] }>("PUT", `${route}/trustees`, appointment)),
  };
}

/** Each ballot has a rank, or 0, for each candidate. With `measure`, each step goes through it and the result is certified. */
export async function runSealedElection(
  folder: string,
  ballots: number[][],
  seats: number,
  measure?: Step,
): Promise<SealedRun> {
  const plenum = await startPlenum(folder);
  const step = <Result>(name: string, work: () => Promise<Result>): Promise<Result> =>
    measure ? measure(plenum, name, work) : work();
  try {
    const clerk = new Clerk(`${plenum.url}/api/v1`, await createToken(folder));
    const running = await step("Import", () => setUp(clerk, folder, ballots, seats));
    const { route } = running;
    await step("The trustees' ceremony", () => takeTurns(running, "ready"));
    await step("Codes, opening and casting", () => castAll(running, ballots));
    const start = performance.now();
    const { id } = await clerk.call<BenchElection>("GET", route);
    await step("Closing", () => clerk.call("POST", `${route}/close`));
    const [, turn] = await step("Mixing and decrypting", () => takeTurns(running, "finished"));
    await step("Counting", () => clerk.untilCount(id, ({ status }) => status === "complete"));
    const countSeconds = (performance.now() - start) / 1000;

    type Results = { contests: { levels: { winners: number[] }[] }[] };
    const [{ winners }] = (await clerk.call<Results>("GET", `${route}/results`)).contests[0].levels;
    if (measure) await step("Checking and certifying", () => certify(clerk, route));
    const record = path.join(folder, "record.zip");
    writeFileSync(
      record,
      await step("Export of the record", () => clerk.download(`${route}/record?reason=Benchmark`)),
    );
    return {
      record,
      bytes: statSync(record).size,
      winners,
      turn,
      verify: runPlenum("verify", record),
      countSeconds,
    };
  } finally {
    await plenum.stop();
  }
}
