import { config, configure } from "./config";
import { closeDatabase, pool } from "./database";
import { migrate } from "./migrate";
import { acquireEmbeddedPostgres } from "./postgres/embedded";
import { loadSecret } from "./secret";
import { errorCode, errorMessage, StartupError } from "./startup-error";

const FILE_FAULTS = ["EACCES", "EPERM", "EROFS", "ENOTDIR", "EEXIST", "ENOSPC"];

export function explainFileFault(error: unknown): never {
  if (!FILE_FAULTS.includes(errorCode(error) ?? "")) throw error;
  throw new StartupError(`Cannot use the data folder ${config().dataDir}: ${errorMessage(error)}`);
}

/** Connects to the database, starting the embedded one if need be. Returns the function that closes it. */
export async function openDatabase(): Promise<() => Promise<void>> {
  const { databaseUrl, dataDir } = config();
  const embedded = databaseUrl ? undefined : await acquireEmbeddedPostgres(dataDir).catch(explainFileFault);
  if (embedded) configure({ databaseUrl: embedded.url });
  const stop = async (): Promise<void> => {
    // A query that never ends must not keep Postgres running.
    await Promise.race([closeDatabase(), new Promise((resolve) => setTimeout(resolve, 2000).unref())]);
    await embedded?.release();
  };
  try {
    await pool()
      .query("SELECT 1")
      .catch((error: unknown) => {
        throw new StartupError(`Cannot connect to the database in DATABASE_URL: ${errorMessage(error)}`);
      });
    return stop;
  } catch (error) {
    await stop();
    throw error;
  }
}

/** Opens the database, migrates it and loads the secret. Returns the function that closes it all. */
export async function startPlatform(): Promise<() => Promise<void>> {
  const stop = await openDatabase();
  try {
    await migrate(pool());
    await loadSecret().catch(explainFileFault);
    return stop;
  } catch (error) {
    await stop();
    throw error;
  }
}
