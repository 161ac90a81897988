import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { realpath } from "node:fs/promises";
import path from "node:path";
import { promisify } from "node:util";

export interface Account {
  uid: number;
  gid: number;
}

const program = (folder: string, name: string): string =>
  path.join(folder, process.platform === "win32" ? `${name}.exe` : name);

/** The major version of the server in a folder, if `account` (or else the present user) can run it. */
export async function runnableVersion(folder: string, account?: Account): Promise<string | undefined> {
  const options = { ...account, cwd: "/", timeout: 30_000 };
  try {
    const { stdout } = await promisify(execFile)(program(folder, "postgres"), ["--version"], options);
    return /\(PostgreSQL\) (\d+)/.exec(stdout)?.[1];
  } catch {
    return undefined;
  }
}

/** The folder of this machine's own Postgres programs of that major version, if it has them. */
export async function findInstalled(majorVersion: string, account?: Account): Promise<string | undefined> {
  const onPath = (process.env.PATH ?? "").split(path.delimiter).filter((entry) => path.isAbsolute(entry));
  // Debian and Ubuntu keep the server off the PATH.
  for (const place of [...onPath, `/usr/lib/postgresql/${majorVersion}/bin`]) {
    const server = await realpath(program(place, "postgres")).catch(() => undefined);
    if (!server) continue;
    const folder = path.dirname(server);
    const isWhole = ["initdb", "pg_ctl"].every((name) => existsSync(program(folder, name)));
    if (isWhole && (await runnableVersion(folder, account)) === majorVersion) return folder;
  }
  return undefined;
}
