import { execFile, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

const BIN = path.resolve("bin/plenum.cjs");
const OWN_SETTINGS = /^(DATABASE_URL|SMTP_URL|PORT|PLENUM_(?!BUILD_DIR).*)$/;

type Settings = Record<string, string>;

/** A developer's own settings must never point a test at their database. */
export function environment(settings: Settings) {
  const inherited = Object.entries(process.env).filter(([name]) => !OWN_SETTINGS.test(name));
  return { ...Object.fromEntries(inherited), ...settings } as NodeJS.ProcessEnv;
}

export function temporaryFolder() {
  return mkdtempSync(path.join(tmpdir(), "plenum-test-"));
}

/** Runs the built command to its end. */
export function plenum(args: string[], settings: Settings = {}) {
  return new Promise<{ status: number; stdout: string; stderr: string }>((resolve) => {
    execFile(process.execPath, [BIN, ...args], { env: environment(settings) }, (error, stdout, stderr) =>
      resolve({ status: error ? Number(error.code ?? -1) : 0, stdout, stderr }),
    );
  });
}

/** Starts `plenum serve`, `web` or `worker`, and waits until it says that it is running. */
export async function startPlenum(args: string[], settings: Settings = {}) {
  const child = spawn(process.execPath, [BIN, ...args], { env: environment(settings) });
  const exited = once(child, "close").then(([status]) => status as number | null);
  let output = "";
  child.stderr.on("data", (chunk) => (output += chunk));
  await new Promise<void>((resolve, reject) => {
    child.stdout.on("data", (chunk) => / is running/.test((output += chunk)) && resolve());
    void exited.then(() => reject(new Error(`plenum ${args.join(" ")} ended:\n${output}`)));
  });
  return {
    url: /running at (\S+)/.exec(output)?.[1] ?? "",
    /** The link that creates the first administrator, if there is none yet. */
    setupLink: /\S+\/welcome\/\S+/.exec(output)?.[0],
    pid: child.pid!,
    output: () => output,
    /** Returns the exit status. */
    stop(signal: NodeJS.Signals = "SIGTERM") {
      child.kill(signal);
      return exited;
    },
  };
}

export function startServer(dataDir: string, settings: Settings = {}) {
  return startPlenum(["serve", "--port", "0", "--data", dataDir], settings);
}

/** The process ids of the web processes that `--processes` started. */
export function webProcessesOf({ pid }: Server) {
  return execFileSync("ps", ["-A", "-o", "pid=,ppid=,args="], { encoding: "utf8" })
    .split("\n")
    .map((line) => line.trim().split(/\s+/))
    .filter((words) => Number(words[1]) === pid && words.at(-1) === "web-process")
    .map(([child]) => Number(child));
}

export type Server = Awaited<ReturnType<typeof startPlenum>>;
