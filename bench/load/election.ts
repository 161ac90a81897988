import pg from "pg";
import { config } from "@/lib/platform/config";
import { clusterUrl, openCluster, runningPort } from "@/lib/platform/postgres/cluster";
import { ballotsFor, Clerk, syntheticRoll } from "./clerk";
import { createToken, peakMegabytes, startBareApp, startPlenum, type Server } from "./servers";
import { combine, postAll, type Traffic } from "./traffic";

const ROUNDS = 3;
const WARM_UP_VOTERS = 300;

export const STEPS = ["Import", "Export of codes", "Casting", "Closing", "Counting"] as const;

type Step = (typeof STEPS)[number];
type Rounds = Record<"bare" | "quiet" | "busy", Traffic>;
type Caster = (url: string, ballots: string[]) => Promise<Rounds>;

export interface Measurements extends Rounds {
  seconds: Record<Step, number>;
  megabytes: Record<"Import" | "Export of codes", number>;
  databaseMegabytes: number;
}

/** In turns, so that whatever else the machine does falls on all three alike. */
async function interleavedCaster(clerk: Clerk, bareApp: Server): Promise<Caster> {
  const whileCounting = await clerk.endlessCount();
  return async (url, ballots) => {
    const share = (part: number): string[] => ballots.filter((_, at) => at % (2 * ROUNDS) === part);
    const [bare, quiet, busy]: Traffic[][] = [[], [], []];
    for (let round = 0; round < ROUNDS; round++) {
      bare.push(await postAll(bareApp.url, share(round)));
      quiet.push(await postAll(url, share(round)));
      busy.push(await whileCounting(() => postAll(url, share(ROUNDS + round))));
    }
    return { bare: combine(bare), quiet: combine(quiet), busy: combine(busy) };
  };
}

async function warmUp(clerk: Clerk, bareApp: Server): Promise<void> {
  const election = await clerk.createElection();
  const route = `elections/${election.id}`;
  await clerk.call("POST", `${route}/voters`, syntheticRoll(WARM_UP_VOTERS));
  const { codes } = await clerk.call<{ codes: { code: string }[] }>("POST", `${route}/codes`);
  await clerk.call("POST", `${route}/open`);
  const ballots = ballotsFor(election, codes);
  await postAll(`${clerk.api}/${route}/ballots`, ballots);
  await postAll(bareApp.url, ballots);
  await clerk.call("POST", `${route}/close`);
  await clerk.untilCount(election.id, ({ status }) => status === "complete");
}

async function runElection(
  plenum: Server,
  clerk: Clerk,
  cast: Caster,
  voters: number,
): Promise<Omit<Measurements, "databaseMegabytes">> {
  const election = await clerk.createElection();
  const route = `elections/${election.id}`;
  const seconds = {} as Measurements["seconds"];
  const time = async <Result>(step: Step, work: () => Promise<Result>): Promise<Result> => {
    const start = performance.now();
    const result = await work();
    seconds[step] = (performance.now() - start) / 1000;
    return result;
  };

  const roll = syntheticRoll(voters);
  let codes: { code: string }[] = [];
  const megabytes = {
    Import: await peakMegabytes(plenum, () =>
      time("Import", () => clerk.call("POST", `${route}/voters`, roll)),
    ),
    "Export of codes": await peakMegabytes(plenum, async () => {
      ({ codes } = await time("Export of codes", () =>
        clerk.call<{ codes: typeof codes }>("POST", `${route}/codes`),
      ));
    }),
  };
  await clerk.call("POST", `${route}/open`);
  const rounds = await cast(`${clerk.api}/${route}/ballots`, ballotsFor(election, codes));
  seconds.Casting = rounds.quiet.seconds + rounds.busy.seconds;
  await time("Closing", () => clerk.call("POST", `${route}/close`));
  await time("Counting", () => clerk.untilCount(election.id, ({ status }) => status === "complete"));

  type Results = { contests: { ballots: { counted: number } }[] };
  const { counted } = (await clerk.call<Results>("GET", `${route}/results`)).contests[0].ballots;
  const receipts = voters - rounds.quiet.errors - rounds.busy.errors;
  if (counted !== receipts) throw new Error(`${counted} ballots were counted for ${receipts} receipts.`);
  return { ...rounds, seconds, megabytes };
}

/** Runs one election in a new installation, whose Postgres the bare app shares. */
export async function measureElection(
  data: string,
  bareFolder: string,
  voters: number,
): Promise<Measurements> {
  const plenum = await startPlenum(data);
  let bareApp: Server | undefined;
  let database: pg.Client | undefined;
  try {
    const cluster = await openCluster(data);
    const port = await runningPort(cluster);
    if (!port) throw new Error("The embedded Postgres is not running.");
    const url = clusterUrl(cluster, port);
    database = new pg.Client(url);
    await database.connect();
    await database.query("CREATE TABLE bare (id bigserial PRIMARY KEY, body text NOT NULL)");
    bareApp = await startBareApp(bareFolder, url, config().poolSize);

    const clerk = new Clerk(`${plenum.url}/api/v1`, await createToken(data));
    await warmUp(clerk, bareApp);
    const measured = await runElection(plenum, clerk, await interleavedCaster(clerk, bareApp), voters);
    const { rows } = await database.query<{ bytes: string }>(
      "SELECT pg_database_size(current_database()) - pg_total_relation_size('bare') AS bytes",
    );
    return { ...measured, databaseMegabytes: Math.round(Number(rows[0].bytes) / 2 ** 20) };
  } finally {
    await database?.end();
    await bareApp?.stop();
    await plenum.stop();
  }
}
