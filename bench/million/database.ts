import pg from "pg";
import { clusterUrl, openCluster, runningPort } from "@/lib/platform/postgres/cluster";

/** On the embedded Postgres of the server that has this data folder. */
export async function withDatabase<Result>(
  folder: string,
  work: (database: pg.Client) => Promise<Result>,
): Promise<Result> {
  const cluster = await openCluster(folder);
  const port = await runningPort(cluster);
  if (!port) throw new Error("The embedded Postgres is not running.");
  const database = new pg.Client(clusterUrl(cluster, port));
  await database.connect();
  try {
    return await work(database);
  } finally {
    await database.end();
  }
}
