import cluster from "node:cluster";
import { config } from "@/lib/platform/config";
import { allowedConnections } from "@/lib/platform/health";
import { log } from "@/lib/platform/log";
import { joinFigures, type ProcessFigures } from "@/lib/platform/metrics";
import { packagePath } from "@/lib/platform/paths";
import { StartupError } from "@/lib/platform/startup-error";
import type { Listener } from "../listener";
import { Place } from "./place";

/** For the embedded Postgres's lease, the queue's listener and presence, and a command such as a backup. */
const OTHER_CONNECTIONS = 6;

export function requireSeveralPossible(dev: boolean): void {
  if (dev) throw new StartupError("--dev compiles pages in one web process. Add --processes 1.");
  if (cluster.isWorker)
    throw new StartupError("A process manager is already running Plenum as a cluster. Add --processes 1.");
}

/** Otherwise the connections would run out only at the busiest hour. */
export async function checkConnections(isEmbedded: boolean): Promise<void> {
  const { webProcesses, poolSize, workerJobs } = config();
  const allowed = await allowedConnections();
  const needed = (webProcesses + 1) * (poolSize + 1) + workerJobs + OTHER_CONNECTIONS;
  if (needed <= allowed) return;
  // A pooler may stand in front of the operator's own Postgres, and then this is no fault.
  if (!isEmbedded)
    return log.warn({ needed, allowed }, "The web processes may need more connections than Postgres allows");
  throw new StartupError(
    `${webProcesses} web processes may need ${needed} database connections, and the embedded Postgres allows ` +
      `${allowed}. Run fewer, lower PLENUM_POOL_SIZE, or set DATABASE_URL to a Postgres of your own.`,
  );
}

/** Starts the web processes, which take over the port from `listener` when the first of them has loaded. */
export function startWebProcesses(listener: Listener): { opened: Promise<unknown>; stop(): Promise<void> } {
  cluster.setupPrimary({
    exec: packagePath("bin", "plenum.cjs"),
    args: ["web-process"],
    // JSON would turn a figure that is not a number yet into null.
    serialization: "advanced",
  });
  let released: Promise<void> | undefined;
  const takePort = (): Promise<void> => (released ??= listener.close());
  const allFigures = async (): Promise<ProcessFigures> =>
    joinFigures(
      await Promise.all(
        places.map(async (place) => ({
          name: place.name,
          restarts: place.restarts,
          figures: await place.figures(),
        })),
      ),
    );
  const places = Array.from(
    { length: config().webProcesses },
    (_, at) => new Place(String(at + 1), { takePort, allFigures }),
  );
  return {
    opened: Promise.all(places.map(({ opened }) => opened)),
    stop: async () => void (await Promise.all([takePort(), ...places.map((place) => place.stop())])),
  };
}
