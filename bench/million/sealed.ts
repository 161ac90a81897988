/** One election that is sealed end to end, from the import to a verified record. */
import path from "node:path";
import { postAll } from "../load/traffic";
import { ranksOf, sealOnDevice } from "../sealing/device";
import { runPlenum, takeTurns, withSealedElection, type Running } from "../sealing/election";
import { syntheticRankings } from "../synthetic";
import { withDatabase } from "./database";
import { CANDIDATES, SEATS, type Verified } from "./election";
import { publish, saveRecord } from "./ending";
import { sampleOfCodes, seedBallots } from "./seed";
import { untimed, type Step } from "./steps";
import { transferWith } from "./transfer";

async function run(running: Running, voters: number, step: Step): Promise<Verified> {
  const { plenum, clerk, token, folder, route, election } = running;
  const { id } = election;
  const answer = path.join(folder, "answer.json");
  const post = (name: string, action: string): Promise<void> =>
    step(plenum, name, () => transferWith(clerk.api, token)("POST", `${route}/${action}`, answer));

  await step(plenum, "The trustees' ceremony", () => takeTurns(running, "ready"));
  await post("Export of codes", "codes");
  const codes = sampleOfCodes(answer);
  await post("Opening", "open");
  const rankings = syntheticRankings(voters, CANDIDATES);
  const casts: string[] = [];
  for (const code of codes)
    casts.push(await sealOnDevice(clerk, code, ranksOf(rankings.next().value as number[], CANDIDATES)));
  const { errors } = await step(plenum, "Casting", () => postAll(`${clerk.api}/${route}/ballots`, casts));
  if (errors > 0) throw new Error(`${errors} casts were not accepted.`);
  await untimed("Seeding", () =>
    withDatabase(folder, (database) => seedBallots(database, id, rankings, CANDIDATES)),
  );

  await post("Closing", "close");
  await step(plenum, "Mixing and decrypting", () =>
    takeTurns(running, "finished", (stage, { seconds, megabytes }) =>
      console.error(`(A trustee's turn to ${stage}: ${seconds.toFixed(1)} s of processor, ${megabytes} MB)`),
    ),
  );
  await step(plenum, "Counting", () => clerk.untilCount(id, ({ status }) => status === "complete"));
  await publish(running, election, voters, step);
  const { record, bytes } = await step(plenum, "Export of the record", () => saveRecord(running, id));
  return { bytes, verify: await untimed("Verifying", async () => runPlenum("verify", record)) };
}

export const runEndToEndElection = (folder: string, voters: number, step: Step): Promise<Verified> =>
  withSealedElection(folder, [voters, CANDIDATES, SEATS], (running) => run(running, voters, step), step);
