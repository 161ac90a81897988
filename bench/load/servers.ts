import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";

/** A developer's own settings must never point the run at their database or mail server. */
const OWN_SETTINGS = /^(DATABASE_URL|SMTP_URL|PORT|NODE_.*|PLENUM_(?!BUILD_DIR).*)$/;
const NEXT = path.resolve("node_modules/next/dist/bin/next");

const BARE_ROUTE = `
import pg from "pg";
const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL, max: Number(process.env.POOL_SIZE) });
export async function POST(request) {
  const { rows } = await pool.query("INSERT INTO bare (body) VALUES ($1) RETURNING id", [await request.text()]);
  return Response.json(rows[0]);
}`;

export interface Server {
  url: string;
  pid: number;
  stop(): Promise<unknown>;
}

interface Started {
  child: ChildProcessWithoutNullStreams;
  output: Record<"stdout" | "stderr", string>;
  failure(): Error;
  ended: Promise<unknown[]>;
}

function startNode(args: string[], settings: Record<string, string> = {}): Started {
  const inherited = Object.entries(process.env).filter(([name]) => !OWN_SETTINGS.test(name));
  const env = { ...Object.fromEntries(inherited), NEXT_TELEMETRY_DISABLED: "1", ...settings };
  const child = spawn(process.execPath, args, { env: env as unknown as NodeJS.ProcessEnv });
  const output = { stdout: "", stderr: "" };
  child.stdout.on("data", (chunk) => (output.stdout += chunk));
  child.stderr.on("data", (chunk) => (output.stderr += chunk));
  const failure = (): Error => new Error(`${args.join(" ")} ended:\n${output.stdout}${output.stderr}`);
  return { child, output, failure, ended: once(child, "close") };
}

async function runToEnd(args: string[]): Promise<string> {
  const { output, failure, ended } = startNode(args);
  if ((await ended)[0] !== 0) throw failure();
  return output.stdout.trim();
}

function startServer(
  args: string[],
  announcement: RegExp,
  settings?: Record<string, string>,
): Promise<Server> {
  const { child, output, failure, ended } = startNode(args, settings);
  const stop = (): Promise<unknown> => {
    child.kill();
    return ended;
  };
  return new Promise((resolve, reject) => {
    child.stdout.on("data", () => {
      const url = announcement.exec(output.stdout)?.[1];
      if (url && child.pid) resolve({ url, pid: child.pid, stop });
    });
    ended.then(() => reject(failure()), reject);
  });
}

export function startPlenum(data: string, flags: string[] = []): Promise<Server> {
  const args = ["bin/plenum.cjs", "serve", "--host", "127.0.0.1", "--port", "0", "--data", data, ...flags];
  return startServer(args, /running at (\S+)\s/);
}

export async function createToken(data: string): Promise<string> {
  await runToEnd(["bin/plenum.cjs", "admin", "add", "clerk@example.org", "--data", data]);
  return runToEnd(["bin/plenum.cjs", "token", "clerk@example.org", "--data", data]);
}

/** The baseline: a Next app whose only route does one insert. */
export async function buildBareApp(folder: string): Promise<void> {
  mkdirSync(path.join(folder, "app"), { recursive: true });
  writeFileSync(path.join(folder, "app", "route.js"), BARE_ROUTE);
  writeFileSync(path.join(folder, "package.json"), "{}");
  // The root must also hold what the link leads to.
  writeFileSync(path.join(folder, "next.config.js"), 'module.exports = { turbopack: { root: "/" } };');
  symlinkSync(path.resolve("node_modules"), path.join(folder, "node_modules"));
  await runToEnd([NEXT, "build", folder]);
}

export function startBareApp(folder: string, databaseUrl: string, poolSize: number): Promise<Server> {
  const args = [NEXT, "start", folder, "--hostname", "127.0.0.1", "--port", "0"];
  return startServer(args, /(http:\/\/127\.0\.0\.1:\d+)\s/, {
    DATABASE_URL: databaseUrl,
    POOL_SIZE: String(poolSize),
  });
}

/** The most memory that the server holds during `work`. Needs Linux. */
export async function peakMegabytes({ pid }: Server, work: () => Promise<unknown>): Promise<number> {
  const resetPeak = "5";
  writeFileSync(`/proc/${pid}/clear_refs`, resetPeak);
  await work();
  return Math.round(Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]) / 1024);
}

/** Its own time and that of the children that have ended, or 0 if it has ended itself. */
function hundredthsOf(pid: number | string): number {
  try {
    const times = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ").slice(11, 15);
    return times.reduce((sum, part) => sum + Number(part), 0);
  } catch {
    return 0;
  }
}

/** The processor time so far of a process and its children. Postgres is no child of a server. Needs Linux. */
export function processorSeconds({ pid }: Pick<Server, "pid">): number {
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").split(" ").filter(Boolean);
  return [pid, ...children].reduce<number>((sum, one) => sum + hundredthsOf(one), 0) / 100;
}

/** The embedded Postgres of a running server. */
export function postgresOf(data: string): Pick<Server, "pid"> {
  return { pid: parseInt(readFileSync(path.join(data, "postgres", "postmaster.pid"), "utf8")) };
}
