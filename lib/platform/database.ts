import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import { config } from "./config";
import { Prisma, PrismaClient } from "./generated/client";
import { log } from "./log";
import { processWide } from "./process-wide";
import { errorMessage, StartupError } from "./startup-error";

export type Transaction = Prisma.TransactionClient;

interface Connections {
  pool?: pg.Pool;
  clients: Map<unknown, PrismaClient>;
}

const connections = processWide<Connections>("database", () => ({ clients: new Map() }));

export function connectionSettings(): pg.ClientConfig {
  const { databaseUrl } = config();
  if (!databaseUrl) throw new StartupError("No database is open. Start Plenum with `plenum serve`.");
  return {
    connectionString: databaseUrl,
    application_name: "plenum",
    // Prisma's adapter reads and writes instants as if the session were in UTC.
    options: "-c TimeZone=UTC",
    connectionTimeoutMillis: 15_000,
    keepAlive: true,
  };
}

/** A receipt promises a ballot on disk, whatever the server's default. Stricter settings are kept. */
async function commitDurably(client: pg.ClientBase): Promise<void> {
  await client.query(
    "SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'",
  );
}

export function createPool(size: number): pg.Pool {
  const created = new pg.Pool({ ...connectionSettings(), max: size, onConnect: commitDurably });
  // Without listeners, a connection that drops while idle or between queries would end the process.
  created.on("error", (error) => log.warn({ cause: errorMessage(error) }, "Lost a database connection"));
  created.on("connect", (client) => client.on("error", () => {}));
  return created;
}

export function pool(): pg.Pool {
  return (connections.pool ??= createPool(config().poolSize));
}

export function db(): PrismaClient {
  // Bundles share a client only if they loaded the same Prisma runtime, or `instanceof` would fail on its errors.
  const runtime = Prisma.PrismaClientKnownRequestError;
  let client = connections.clients.get(runtime);
  if (!client) {
    client = new PrismaClient({
      adapter: new PrismaPg(pool()),
      errorFormat: "minimal",
      transactionOptions: { maxWait: 15_000, timeout: 60_000 },
    });
    connections.clients.set(runtime, client);
  }
  return client;
}

export async function closeDatabase(): Promise<void> {
  const clients = [...connections.clients.values()];
  const open = connections.pool;
  connections.clients.clear();
  connections.pool = undefined;
  await Promise.all(clients.map((client) => client.$disconnect()));
  await open?.end();
}
