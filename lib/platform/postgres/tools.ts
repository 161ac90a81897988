import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmod, lchown, open, readdir, stat } from "node:fs/promises";
import path from "node:path";
import { StartupError } from "../startup-error";
import { locateBinaries } from "./binaries";
import type { Account } from "./installed";

export interface Tools {
  /** The folder of the Postgres programs. */
  binaries: string;
  /** Set only when Plenum runs as root, which Postgres refuses to do. */
  account?: Account;
}

async function unprivilegedAccount(cluster: string): Promise<Account | undefined> {
  if (process.getuid?.() !== 0) return undefined;
  const owner = await stat(cluster).catch(() => undefined);
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };
  const idOfNobody = (flag: string): number => Number(execFileSync("id", [flag, "nobody"]).toString());
  return { uid: idOfNobody("-u"), gid: idOfNobody("-g") };
}

export async function toolsFor(cluster: string): Promise<Tools> {
  const account = await unprivilegedAccount(cluster);
  return { account, binaries: await locateBinaries(account) };
}

/** Gives a folder the owner and mode that Postgres demands, which copying it may have lost. */
export async function handOver({ account }: Tools, folder: string): Promise<void> {
  await chmod(folder, 0o700);
  if (!account || (await stat(folder)).uid === account.uid) return;
  // The folder itself goes last, so that an interrupted hand-over is repeated.
  for (const entry of [...(await readdir(folder, { recursive: true })), ""]) {
    await lchown(path.join(folder, entry), account.uid, account.gid);
  }
}

/** Runs a Postgres program on `folder`. `args` receives the path by which that program can reach it. */
export async function runTool(
  { binaries, account }: Tools,
  program: "initdb" | "pg_ctl",
  folder: string,
  args: (reachablePath: string) => string[],
): Promise<void> {
  // Handed an open descriptor, the unprivileged account needs no access to private parents such as /root.
  const handle = account && process.platform === "linux" ? await open(folder, "r") : undefined;
  if (account && !handle) await chmod(path.dirname(folder), 0o711);
  try {
    const { PATH, SystemRoot, COMSPEC } = process.env;
    const child = spawn(path.join(binaries, program), args(handle ? "/proc/self/fd/3" : folder), {
      ...account,
      cwd: binaries,
      // Postgres gets neither our secrets nor the operator's PG* variables.
      env: {
        PATH,
        SystemRoot,
        COMSPEC,
        LC_ALL: "C",
        TZ: "UTC",
      } as Partial<NodeJS.ProcessEnv> as NodeJS.ProcessEnv,
      stdio: ["ignore", "ignore", "pipe", handle?.fd ?? "ignore"],
      // Ctrl-C must reach Plenum alone, which stops Postgres last.
      detached: true,
      windowsHide: true,
    });
    let complaint = "";
    child.stderr?.on("data", (chunk: Buffer) => (complaint += chunk.toString()));
    // Not "close": on Windows the server inherits the pipe and holds it open.
    const [status] = await once(child, "exit");
    await new Promise(setImmediate);
    child.stderr?.destroy();
    if (status !== 0)
      throw new StartupError(`The embedded Postgres failed in ${program}:\n${complaint.trim()}`);
  } finally {
    await handle?.close();
  }
}
