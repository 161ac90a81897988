import { getPriority, setPriority } from "node:os";
import { parentPort, workerData } from "node:worker_threads";
import { batchOpener, type BoxKeys, type OwnedEnvelope } from "./envelope";

const NICENESS = 5;

// As in a count, the voters of other elections go first.
if (process.platform === "linux" && getPriority() < NICENESS) setPriority(NICENESS);

const open = await batchOpener(workerData as BoxKeys);

parentPort?.on("message", async (batch: OwnedEnvelope[]) => parentPort?.postMessage(await open(batch)));
