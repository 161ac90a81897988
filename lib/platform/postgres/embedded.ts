import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { log } from "../log";
import { errorCode, errorMessage, StartupError } from "../startup-error";
import {
  type Cluster,
  clusterUrl,
  freePort,
  openCluster,
  runningPort,
  startServer,
  stopServer,
} from "./cluster";

/** Every process that uses the server holds this advisory lock shared, so the last to leave can tell. */
const IN_USE_LOCK = 0x706c656e;
const WRONG_PASSWORD = "28P01";
const START_ATTEMPTS = 3;
const PATIENCE_MS = 120_000;

export interface EmbeddedPostgres {
  url: string;
  /** Stops the server, unless another process is still using it. */
  release(): Promise<void>;
}

interface Lease {
  client: pg.Client;
  port: number;
}

async function takeLease(cluster: Cluster, port: number): Promise<Lease> {
  const client = new pg.Client({
    connectionString: clusterUrl(cluster, port),
    connectionTimeoutMillis: 10_000,
  });
  client.on("error", () => {});
  try {
    await client.connect();
    const { rows } = await client.query<{ cluster_name: string }>("SHOW cluster_name");
    if (rows[0].cluster_name !== cluster.name) throw new Error(`port ${port} belongs to another database`);
    await client.query("SELECT pg_advisory_lock_shared($1)", [IN_USE_LOCK]);
    return { client, port };
  } catch (error) {
    await client.end();
    throw error;
  }
}

/** Retries, because another process may be starting or stopping the same server at this moment. */
async function joinOrStart(cluster: Cluster, preferredPort?: number): Promise<Lease> {
  const deadline = Date.now() + PATIENCE_MS;
  for (let starts = 0; ; await sleep(250)) {
    try {
      let port = await runningPort(cluster);
      if (port === undefined) {
        starts += 1;
        port = preferredPort ?? (await freePort());
        await startServer(cluster, port);
      }
      return await takeLease(cluster, port);
    } catch (error) {
      if (error instanceof StartupError && starts >= START_ATTEMPTS) throw error;
      if (errorCode(error) === WRONG_PASSWORD || Date.now() > deadline) {
        throw new StartupError(`Cannot connect to the Postgres in ${cluster.folder}: ${errorMessage(error)}`);
      }
    }
  }
}

async function endLease(cluster: Cluster, { client }: Lease): Promise<void> {
  try {
    await client.query("SELECT pg_advisory_unlock_shared($1)", [IN_USE_LOCK]);
    const { rows } = await client.query<{ last: boolean }>("SELECT pg_try_advisory_lock($1) AS last", [
      IN_USE_LOCK,
    ]);
    if (rows[0].last) await stopServer(cluster);
  } finally {
    await client.end();
  }
}

/** Starts the data folder's Postgres, or joins it if it is running, and restarts it if it dies. */
export async function acquireEmbeddedPostgres(dataDir: string): Promise<EmbeddedPostgres> {
  const cluster = await openCluster(dataDir);
  const first = await joinOrStart(cluster);
  let lease: Promise<Lease | undefined> = Promise.resolve(watch(first));
  let released = false;

  function watch(held: Lease): Lease {
    held.client.once("end", () => {
      if (!released) lease = recover();
    });
    return held;
  }

  async function recover(): Promise<Lease | undefined> {
    log.error("The embedded Postgres stopped; starting it again");
    while (!released) {
      try {
        return watch(await joinOrStart(cluster, first.port));
      } catch (error) {
        log.error({ cause: errorMessage(error) }, "The embedded Postgres did not start");
        await sleep(2000);
      }
    }
    return undefined;
  }

  return {
    url: clusterUrl(cluster, first.port),
    async release(): Promise<void> {
      if (released) return;
      released = true;
      const held = await lease;
      if (held) await endLease(cluster, held);
    },
  };
}
