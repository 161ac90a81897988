/** One election that the server seals, from the import to a verified record. */
import { readFileSync, statSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { clusterUrl, openCluster, runningPort } from "@/lib/platform/postgres/cluster";
import { numberedCandidates } from "@/tests/support/hard-election";
import { Clerk, syntheticRoll, type BenchElection } from "../load/clerk";
import { createToken, startPlenum, type Server } from "../load/servers";
import { postAll } from "../load/traffic";
import { runPlenum, type Cost } from "../sealing/election";
import { syntheticRankings } from "../synthetic";
import { certify } from "./certify";
import { seedBallots } from "./seed";
import type { Step } from "./steps";
import { transferWith } from "./transfer";

export const [CANDIDATES, SEATS] = [24, 9];
/** One voter in this many casts through the API, and the others are seeded. */
const VOTERS_FOR_A_CAST = 100;
const POLL_MS = 500;

/** Trackers make every ballot unlike every other, which takes the most memory. */
const ELECTION = JSON.stringify({
  title: "A million",
  trackers: true,
  ballotsAudience: "public",
  contests: [{ candidates: numberedCandidates(CANDIDATES), levels: [{ name: "Council", seats: SEATS }] }],
});

export interface Verified {
  bytes: number;
  verify: Cost;
}

async function untilExplained(database: pg.Client): Promise<void> {
  const due = `SELECT FROM "Explanation" WHERE comparisons IS NULL AND NOT failed`;
  while ((await database.query(due)).rowCount) await sleep(POLL_MS);
  if ((await database.query(`SELECT FROM "Explanation" WHERE failed`)).rowCount)
    throw new Error("The result could not be explained.");
}

async function run(
  plenum: Server,
  database: pg.Client,
  folder: string,
  voters: number,
  step: Step,
): Promise<Verified> {
  const [api, token] = [`${plenum.url}/api/v1`, await createToken(folder)];
  const [clerk, transfer] = [new Clerk(api, token), transferWith(api, token)];
  const { id, contests } = await clerk.call<BenchElection>("POST", "elections", ELECTION);
  const route = `elections/${id}`;
  const [answer, record] = ["answer.json", "record.zip"].map((name) => path.join(folder, name));
  const post = (name: string, action: string, body?: string): Promise<void> =>
    step(plenum, name, () => transfer("POST", `${route}/${action}`, answer, body));

  await post("Import", "voters", syntheticRoll(voters));
  await post("Export of codes", "codes");
  const rankings = syntheticRankings(voters, CANDIDATES);
  const casts = (JSON.parse(readFileSync(answer, "utf8")) as { codes: { code: string }[] }).codes
    .filter((_, at) => at % VOTERS_FOR_A_CAST === 0)
    .map(({ code }) => JSON.stringify({ code, choices: { [contests[0].id]: rankings.next().value } }));
  await post("Opening", "open");
  const { errors } = await step(plenum, "Casting", () => postAll(`${api}/${route}/ballots`, casts));
  if (errors > 0) throw new Error(`${errors} casts were not accepted.`);
  await seedBallots(database, id, rankings, CANDIDATES);

  await post("Closing", "close");
  await step(plenum, "Opening the envelopes and storing the ballots", () =>
    clerk.untilCount(id, ({ status, progress }) => status === "complete" || "search" in (progress ?? {})),
  );
  await step(plenum, "Counting", () => clerk.untilCount(id, ({ status }) => status === "complete"));
  await step(plenum, "Explaining", () => untilExplained(database));
  type Results = { contests: { ballots: { counted: number } }[] };
  const { counted } = (await clerk.call<Results>("GET", `${route}/results`)).contests[0].ballots;
  if (counted !== voters) throw new Error(`${counted} ballots were counted for ${voters} voters.`);
  await step(plenum, "Checking and certifying", () => certify(clerk, route));
  await step(plenum, "Export of the record", () =>
    transfer("GET", `${route}/record?reason=Benchmark`, record),
  );
  return { bytes: statSync(record).size, verify: runPlenum("verify", record) };
}

export async function runServerElection(folder: string, voters: number, step: Step): Promise<Verified> {
  const plenum = await startPlenum(folder);
  let database: pg.Client | undefined;
  try {
    const cluster = await openCluster(folder);
    const port = await runningPort(cluster);
    if (!port) throw new Error("The embedded Postgres is not running.");
    database = new pg.Client(clusterUrl(cluster, port));
    await database.connect();
    return await run(plenum, database, folder, voters, step);
  } finally {
    await database?.end();
    await plenum.stop();
  }
}
