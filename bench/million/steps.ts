import { readFileSync } from "node:fs";
import { peakMegabytes, type Server } from "../load/servers";

export interface StepCost {
  name: string;
  /** Elapsed. */
  seconds: number;
  /** The server's own, on all its threads. Postgres is left out of this and of the memory. */
  processorSeconds: number;
  megabytes: number;
}

export type Step = <Result>(server: Server, name: string, work: () => Promise<Result>) => Promise<Result>;

function processorSeconds({ pid }: Server): number {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ").slice(11);
  return (Number(user) + Number(system)) / 100;
}

/** Adds what each step costs to `costs`. A run can take an hour, so each is also reported as it ends. */
export function measuringInto(costs: StepCost[]): Step {
  return async <Result>(server: Server, name: string, work: () => Promise<Result>) => {
    const [start, used] = [performance.now(), processorSeconds(server)];
    let result!: Result;
    const megabytes = await peakMegabytes(server, async () => (result = await work()));
    const seconds = (performance.now() - start) / 1000;
    const cost = { name, seconds, processorSeconds: processorSeconds(server) - used, megabytes };
    costs.push(cost);
    console.error(
      `${name}: ${seconds.toFixed(1)} s, ${cost.processorSeconds.toFixed(1)} s of processor, ${megabytes} MB`,
    );
    return result;
  };
}

/** For work that is not the server's. It is reported only to show that the run is moving. */
export async function untimed<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
  const start = performance.now();
  const result = await work();
  console.error(`(${name}: ${((performance.now() - start) / 1000).toFixed(1)} s)`);
  return result;
}
