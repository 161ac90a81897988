import { readFileSync } from "node:fs";
import path from "node:path";
import { expect } from "@playwright/test";
import { clusterUrl, freePort, openCluster, startServer, stopServer } from "@/lib/platform/postgres/cluster";
import { query, WITHIN_A_MINUTE } from "./gates";

/** The server of one of the tests' own data folders. */
export function serverIn(dataDir: string) {
  const lockFile = readFileSync(path.join(dataDir, "postgres", "postmaster.pid"), "utf8");
  const [pid, , , port] = lockFile.split("\n").map(Number);
  return { pid, port };
}

/** A Postgres that, unlike the embedded one, stays down until the test starts it again. */
export async function startOwnPostgres(dataDir: string) {
  const cluster = await openCluster(dataDir);
  const port = await freePort();
  const url = clusterUrl(cluster, port);
  await startServer(cluster, port);
  // An operator's tuning, under which a crash would lose the last commits. Plenum must override it.
  await query(url, "ALTER DATABASE postgres SET synchronous_commit = off");
  let running = true;
  return {
    url,
    kill() {
      process.kill(serverIn(dataDir).pid, "SIGKILL");
      running = false;
    },
    async restart() {
      // Postgres refuses to start until the killed server's last child has gone.
      await expect(() => startServer(cluster, port)).toPass(WITHIN_A_MINUTE);
      running = true;
    },
    stop: async () => running && stopServer(cluster),
  };
}
