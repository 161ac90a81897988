import { availableParallelism } from "node:os";
import path from "node:path";
import { duration, type Figure } from "../measure";
import { ballotsFor, Clerk, syntheticRoll } from "./clerk";
import { recordJourney, replayJourney, type Step } from "./journey";
import { createToken, processorSeconds, startPlenum, type Server } from "./servers";
import { postAll } from "./traffic";

const VOTERS_AT_ONCE = 16;
const ROUNDS = 3;
/** The API is so much faster that a round of the same size would be too short to time. */
const API_SHARES = 5;
const MOST_VOTERS = 10_000;
/** As many as the embedded Postgres has connections for. */
const MOST_PROCESSES = 7;

type Codes = { code: string }[];
type Way = (codes: Codes) => Promise<unknown>;
type Cost = Record<"seconds" | "processor", number>;

function votersInRound(): number {
  const voters = Number(process.env.BENCH_ROUND ?? 300);
  if (Number.isInteger(voters) && voters >= VOTERS_AT_ONCE && voters <= MOST_VOTERS) return voters;
  throw new Error(`BENCH_ROUND must be a whole number from ${VOTERS_AT_ONCE} to ${MOST_VOTERS}.`);
}

function replaying(url: string, steps: Step[]): Way {
  return (codes) => {
    const waiting = codes.values();
    const voteInTurn = async (): Promise<void> => {
      for (const { code } of waiting) await replayJourney(url, steps, code);
    };
    return Promise.all(Array.from({ length: VOTERS_AT_ONCE }, voteInTurn));
  };
}

/** In turns, so that whatever else the machine does falls on all alike. The first round only warms the server. */
async function costOfEach(plenum: Server, ways: Way[], take: (way: Way) => Codes): Promise<Cost[]> {
  const costs = ways.map(() => ({ seconds: 0, processor: 0 }));
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [at, way] of ways.entries()) {
      const [codes, start, before] = [take(way), performance.now(), processorSeconds(plenum)];
      await way(codes);
      if (round === 0) continue;
      costs[at].seconds += (performance.now() - start) / 1000 / codes.length / ROUNDS;
      costs[at].processor += (processorSeconds(plenum) - before) / codes.length / ROUNDS;
    }
  }
  return costs;
}

async function* measurePages(data: string, processes: number): AsyncGenerator<Figure> {
  const share = votersInRound();
  const voters = 2 + (2 + API_SHARES) * (ROUNDS + 1) * share;
  const plenum = await startPlenum(data, ["--processes", String(processes)]);
  try {
    const clerk = new Clerk(`${plenum.url}/api/v1`, await createToken(data));
    const election = await clerk.createElection();
    const route = `elections/${election.id}`;
    await clerk.call("POST", `${route}/voters`, syntheticRoll(voters));
    const { codes } = await clerk.call<{ codes: Codes }>("POST", `${route}/codes`);
    await clerk.call("POST", `${route}/open`);

    const [recorded, weighed] = codes.splice(0, 2);
    const steps = await recordJourney(plenum.url, recorded.code);
    const bytes = await replayJourney(plenum.url, steps, weighed.code);
    const uncached = steps.filter((step) => !/^\/(_next\/static\/|icon\.)/.test(step.path));
    const byApi: Way = (some) => postAll(`${clerk.api}/${route}/ballots`, ballotsFor(election, some));
    const ways = [byApi, replaying(plenum.url, steps), replaying(plenum.url, uncached)];
    const [api, ...pages] = await costOfEach(plenum, ways, (way) =>
      codes.splice(0, way === byApi ? API_SHARES * share : share),
    );

    await clerk.call("POST", `${route}/close`);
    await clerk.untilCount(election.id, ({ status }) => status === "complete");
    type Results = { contests: { ballots: { counted: number } }[] };
    const { counted } = (await clerk.call<Results>("GET", `${route}/results`)).contests[0].ballots;
    if (counted !== voters) throw new Error(`${counted} ballots were counted for ${voters} voters.`);

    const browsers = [
      `a new browser (${steps.length} requests, ${Math.round(bytes / 1000)} KB)`,
      `scripts cached (${uncached.length} requests)`,
    ];
    const show = ({ seconds, processor }: Cost): string =>
      `${(1 / seconds).toFixed(0)}, at ${duration(processor)} each`;
    for (const [at, cost] of pages.entries()) {
      yield {
        work: `Voters a second, ${browsers[at]}, \`--processes ${processes}\``,
        measured: show(cost),
        baseline: `${show(api)}, the API`,
        ratio: `${(api.seconds / cost.seconds).toFixed(2)} of the rate`,
      };
    }
  } finally {
    await plenum.stop();
  }
}

/** The voting pages under load, in one web process and in one for each core. */
export async function* pages(scratch: string): AsyncGenerator<Figure> {
  if (process.platform !== "linux")
    return console.error("Skipped pages, which reads processor time from Linux's /proc.");
  for (const processes of new Set([1, Math.min(availableParallelism(), MOST_PROCESSES)]))
    yield* measurePages(path.join(scratch, `pages-${processes}`), processes);
}
