/** One election that the server seals, from the import to a verified record. */
import path from "node:path";
import { numberedCandidates } from "@/tests/support/hard-election";
import { Clerk, syntheticRoll, type BenchElection } from "../load/clerk";
import { createToken, startPlenum } from "../load/servers";
import { postAll } from "../load/traffic";
import { runPlenum, type Cost } from "../sealing/election";
import { syntheticRankings } from "../synthetic";
import { withDatabase } from "./database";
import { publish, saveRecord, type Served } from "./ending";
import { sampleOfCodes, seedBallots } from "./seed";
import { untimed, type Step } from "./steps";
import { transferWith } from "./transfer";

export const [CANDIDATES, SEATS] = [24, 9];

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

async function run(served: Served, voters: number, step: Step): Promise<Verified> {
  const { plenum, clerk, token, folder } = served;
  const transfer = transferWith(clerk.api, token);
  const election = await clerk.call<BenchElection>("POST", "elections", ELECTION);
  const { id, contests } = election;
  const [route, answer] = [`elections/${id}`, path.join(folder, "answer.json")];
  const post = (name: string, action: string, body?: string): Promise<void> =>
    step(plenum, name, () => transfer("POST", `${route}/${action}`, answer, body));

  await post("Import", "voters", syntheticRoll(voters));
  await post("Export of codes", "codes");
  const rankings = syntheticRankings(voters, CANDIDATES);
  const casts = sampleOfCodes(answer).map((code) =>
    JSON.stringify({ code, choices: { [contests[0].id]: rankings.next().value } }),
  );
  await post("Opening", "open");
  const { errors } = await step(plenum, "Casting", () => postAll(`${clerk.api}/${route}/ballots`, casts));
  if (errors > 0) throw new Error(`${errors} casts were not accepted.`);
  await untimed("Seeding", () =>
    withDatabase(folder, (database) => seedBallots(database, id, rankings, CANDIDATES)),
  );

  await post("Closing", "close");
  await step(plenum, "Opening the envelopes and storing the ballots", () =>
    clerk.untilCount(id, ({ status, progress }) => status === "complete" || "search" in (progress ?? {})),
  );
  await step(plenum, "Counting", () => clerk.untilCount(id, ({ status }) => status === "complete"));
  await publish(served, election, voters, step);
  const { record, bytes } = await step(plenum, "Export of the record", () => saveRecord(served, id));
  return { bytes, verify: await untimed("Verifying", async () => runPlenum("verify", record)) };
}

export async function runServerElection(folder: string, voters: number, step: Step): Promise<Verified> {
  const plenum = await startPlenum(folder);
  try {
    const token = await createToken(folder);
    return await run(
      { plenum, clerk: new Clerk(`${plenum.url}/api/v1`, token), token, folder },
      voters,
      step,
    );
  } finally {
    await plenum.stop();
  }
}
