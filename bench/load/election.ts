import pg from "pg";
import { config } from "@/lib/platform/config";
import { clusterUrl, openCluster, runningPort } from "@/lib/platform/postgres/cluster";
import { ballotsFor, Clerk, syntheticRoll } from "./clerk";
import {
  createToken,
  peakMegabytes,
  postgresOf,
  processorSeconds,
  startBareApp,
  startPlenum,
  type Server,
} from "./servers";
import { combine, postAll, type Traffic } from "./traffic";

const ROUNDS = 3;
/** Each way in needs about this many requests before V8 has compiled it, and is far slower until then. */
const WARM_UP_CASTS = 3000;
/** With any query, a cast goes through Next's router, as the bare route does. */
const THROUGH_NEXT = "?through-next";

export const STEPS = ["Import", "Export of codes", "Casting", "Closing", "Counting"] as const;

/** With processor time, in seconds. */
export interface Costed extends Traffic {
  web: number;
  postgres: number;
}

type Servers = Record<"plenum" | "bareApp", Server> & { postgres: Pick<Server, "pid"> };
type Step = (typeof STEPS)[number];
type Rounds = Record<"bare" | "quiet" | "routed" | "busy", Costed>;
type Caster = (url: string, ballots: string[]) => Promise<Rounds>;

export interface Measurements extends Rounds {
  seconds: Record<Step, number>;
  megabytes: Record<"Import" | "Export of codes", number>;
  databaseMegabytes: number;
}

const total = (rounds: Costed[]): Costed => ({
  ...combine(rounds),
  web: rounds.reduce((sum, { web }) => sum + web, 0),
  postgres: rounds.reduce((sum, { postgres }) => sum + postgres, 0),
});

/** In turns, so that whatever else the machine does falls on all four alike. */
async function interleavedCaster(clerk: Clerk, { plenum, bareApp, postgres }: Servers): Promise<Caster> {
  const whileCounting = await clerk.endlessCount();
  const post = async (server: Server, url: string, bodies: string[]): Promise<Costed> => {
    const [web, database] = [server, postgres].map(processorSeconds);
    const traffic = await postAll(url, bodies);
    return {
      ...traffic,
      web: processorSeconds(server) - web,
      postgres: processorSeconds(postgres) - database,
    };
  };
  return async (url, ballots) => {
    const share = (part: number): string[] => ballots.filter((_, at) => at % (3 * ROUNDS) === part);
    const [bare, quiet, routed, busy]: Costed[][] = [[], [], [], []];
    for (let round = 0; round < ROUNDS; round++) {
      bare.push(await post(bareApp, bareApp.url, share(round)));
      quiet.push(await post(plenum, url, share(round)));
      routed.push(await post(plenum, url + THROUGH_NEXT, share(ROUNDS + round)));
      busy.push(await whileCounting(() => post(plenum, url, share(2 * ROUNDS + round))));
    }
    return { bare: total(bare), quiet: total(quiet), routed: total(routed), busy: total(busy) };
  };
}

async function warmUp(clerk: Clerk, bareApp: Server): Promise<void> {
  const election = await clerk.createElection();
  const route = `elections/${election.id}`;
  await clerk.call("POST", `${route}/voters`, syntheticRoll(WARM_UP_CASTS));
  const { codes } = await clerk.call<{ codes: { code: string }[] }>("POST", `${route}/codes`);
  await clerk.call("POST", `${route}/open`);
  const ballots = ballotsFor(election, codes);
  await postAll(`${clerk.api}/${route}/ballots`, ballots);
  await postAll(`${clerk.api}/${route}/ballots${THROUGH_NEXT}`, ballots);
  await postAll(bareApp.url, ballots);
  await clerk.call("POST", `${route}/close`);
  await clerk.untilCount(election.id, ({ status }) => status === "complete");
}

async function runElection(
  plenum: Server,
  clerk: Clerk,
  castAll: Caster,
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
  const rounds = await castAll(`${clerk.api}/${route}/ballots`, ballotsFor(election, codes));
  const cast = combine([rounds.quiet, rounds.routed, rounds.busy]);
  seconds.Casting = cast.seconds;
  await time("Closing", () => clerk.call("POST", `${route}/close`));
  await time("Counting", () => clerk.untilCount(election.id, ({ status }) => status === "complete"));

  type Results = { contests: { ballots: { counted: number } }[] };
  const { counted } = (await clerk.call<Results>("GET", `${route}/results`)).contests[0].ballots;
  const receipts = voters - cast.errors;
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
    const caster = await interleavedCaster(clerk, { plenum, bareApp, postgres: postgresOf(data) });
    const measured = await runElection(plenum, clerk, caster, voters);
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
