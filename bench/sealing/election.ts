/** One ranked election, sealed end to end, through the API and the commands. Two of its three trustees do the work. */
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { SentLink, TrusteeProgress } from "@/lib/ballots";
import { numberedCandidates } from "@/tests/support/hard-election";
import { Clerk, syntheticRoll, type BenchElection } from "../load/clerk";
import { createToken, startPlenum } from "../load/servers";
import { postAll } from "../load/traffic";
import { childSeconds, REPORT_PEAK, runNode } from "../measure";
import { saveRecord, type Served } from "../million/ending";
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

export interface Running extends Served {
  election: BenchElection;
  route: string;
  links: SentLink[];
}

export function runPlenum(...args: string[]): Cost {
  const { seconds, value } = childSeconds(() =>
    runNode(["--import", REPORT_PEAK, "bin/plenum.cjs", ...args]),
  );
  return { seconds, megabytes: Math.round(Number(value.stderr.trim().split("\n").at(-1)) / 1024) };
}

/** Lets each trustee take their turn until the trustees reach `goal`. Returns what each turn at mixing cost. */
export async function takeTurns(
  { clerk, route, folder, links }: Running,
  goal: string,
  onTurn?: (stage: string, cost: Cost) => void,
): Promise<Cost[]> {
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
    onTurn?.(stage, cost);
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

async function setUp(served: Served, voters: number, candidates: number, seats: number): Promise<Running> {
  const { clerk } = served;
  const contest = { candidates: numberedCandidates(candidates), levels: [{ name: "Council", seats }] };
  const input = { title: "Sealed", sealing: "end-to-end", ballotsAudience: "public", contests: [contest] };
  const election = await clerk.call<BenchElection>("POST", "elections", JSON.stringify(input));
  const route = `elections/${election.id}`;
  await clerk.call("POST", `${route}/voters`, syntheticRoll(voters));
  const trustees = TRUSTEES.map((name) => `${name}, ${name}@example.org`).join("\n");
  const appointment = JSON.stringify({ threshold: 2, trustees });
  const { links } = await clerk.call<{ links: SentLink[] }>("PUT", `${route}/trustees`, appointment);
  return { ...served, election, route, links };
}

/** Serves an election that awaits its trustees' ceremony, for as long as `work` lasts. */
export async function withSealedElection<Result>(
  folder: string,
  size: [voters: number, candidates: number, seats: number],
  work: (running: Running) => Promise<Result>,
  step: Step = (_server, _name, unmeasured) => unmeasured(),
): Promise<Result> {
  const plenum = await startPlenum(folder);
  try {
    const token = await createToken(folder);
    const served = { plenum, clerk: new Clerk(`${plenum.url}/api/v1`, token), token, folder };
    return await work(await step(plenum, "Import", () => setUp(served, ...size)));
  } finally {
    await plenum.stop();
  }
}

/** Each ballot has a rank, or 0, for each candidate. */
export function runSealedElection(folder: string, ballots: number[][], seats: number): Promise<SealedRun> {
  return withSealedElection(folder, [ballots.length, ballots[0].length, seats], async (running) => {
    const { clerk, route, election } = running;
    await takeTurns(running, "ready");
    await castAll(running, ballots);
    const start = performance.now();
    await clerk.call("POST", `${route}/close`);
    const [, turn] = await takeTurns(running, "finished");
    await clerk.untilCount(election.id, ({ status }) => status === "complete");
    const countSeconds = (performance.now() - start) / 1000;

    type Results = { contests: { levels: { winners: number[] }[] }[] };
    const [{ winners }] = (await clerk.call<Results>("GET", `${route}/results`)).contests[0].levels;
    const { record, bytes } = await saveRecord(running, election.id);
    return { record, bytes, winners, turn, verify: runPlenum("verify", record), countSeconds };
  });
}
