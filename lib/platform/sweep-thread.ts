import { workerData } from "node:worker_threads";
import { Lanes } from "@/lib/count/sweep/lanes";
import { Sweeper } from "@/lib/count/sweep/sweeper";
import { ANSWERED, claims, type SweepAnswer, type SweepRound, type SweepThreadData } from "./sweep-claims";

const { port } = workerData as SweepThreadData;
let sweeper: Sweeper | undefined;

port.on("message", (round: SweepRound) => {
  if (round.table) {
    const lanes = Lanes.load(round.table);
    sweeper = lanes && new Sweeper(lanes);
  }
  if (!sweeper) return;
  for (const task of claims(round)) {
    const answer: SweepAnswer = { round: round.round, task, swept: sweeper.sweep(round.tasks[task]) };
    port.postMessage(answer);
    Atomics.add(round.counters, ANSWERED, 1);
    Atomics.notify(round.counters, ANSWERED);
  }
});
