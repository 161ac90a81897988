/** What follows the count, in either way of sealing. */
import { statSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import type { BenchElection, Clerk } from "../load/clerk";
import type { Server } from "../load/servers";
import { certify } from "./certify";
import { withDatabase } from "./database";
import type { Step } from "./steps";
import { transferWith } from "./transfer";

const POLL_MS = 500;
/** At once, as when a result is announced. */
const VISITORS = 4;
const OFFICIALS_READS = [
  "",
  "/voters",
  "/voters?filter=not-voted",
  "/turnout",
  "/turnout/figures",
  "/totals",
  "/results",
  "/explanations",
  "/report",
];

export interface Served {
  plenum: Server;
  clerk: Clerk;
  token: string;
  folder: string;
}

async function untilExplained(database: pg.Client): Promise<void> {
  const due = `SELECT FROM "Explanation" WHERE comparisons IS NULL AND NOT failed`;
  while ((await database.query(due)).rowCount) await sleep(POLL_MS);
  if ((await database.query(`SELECT FROM "Explanation" WHERE failed`)).rowCount)
    throw new Error("The result could not be explained.");
}

async function visit(url: string): Promise<void> {
  const response = await fetch(url);
  await response.arrayBuffer();
  if (!response.ok) throw new Error(`${url} gave ${response.status}.`);
}

/** Explains, reads and certifies a counted election, whose results and ballots are public. */
export async function publish(
  { plenum, clerk, folder }: Served,
  { id, contests }: BenchElection,
  voters: number,
  step: Step,
): Promise<void> {
  const route = `elections/${id}`;
  await step(plenum, "Explaining", () => withDatabase(folder, untilExplained));
  type Results = { contests: { ballots: { counted: number } }[] };
  const { counted } = (await clerk.call<Results>("GET", `${route}/results`)).contests[0].ballots;
  if (counted !== voters) throw new Error(`${counted} ballots were counted for ${voters} voters.`);
  await step(plenum, "What the officials' pages read", async () => {
    for (const read of [...OFFICIALS_READS, `/contests/${contests[0].id}/ballots`])
      await clerk.call("GET", route + read);
  });
  await step(plenum, "Checking and certifying", () => certify(clerk, route));
  await step(plenum, "The public pages", async () => {
    for (const page of ["", "/report", "/ballots"])
      await Promise.all(Array.from({ length: VISITORS }, () => visit(`${plenum.url}/${route}${page}`)));
  });
}

export async function saveRecord(
  { clerk, token, folder }: Served,
  id: string,
): Promise<{ record: string; bytes: number }> {
  const record = path.join(folder, "record.zip");
  await transferWith(clerk.api, token)("GET", `elections/${id}/record?reason=Benchmark`, record);
  return { record, bytes: statSync(record).size };
}
