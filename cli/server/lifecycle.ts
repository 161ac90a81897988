import path from "node:path";
import { configure } from "@/lib/platform/config";
import { collectGarbageSooner } from "@/lib/platform/heap";
import { Refusal } from "@/lib/platform/refusal";
import { StartupError } from "@/lib/platform/startup-error";

/** How long each part may take to stop before the next is stopped regardless. */
const STOP_PATIENCE_MS = 20_000;
/** Under npm one Ctrl-C arrives twice, from the terminal and from npm. Only a later one means "exit now". */
const ECHO_MS = 2000;

export interface Flags {
  data?: string;
  port?: number;
  host?: string;
  processes?: number;
  dev?: boolean;
  revoke?: boolean;
  secondFactors?: boolean;
}

export interface Lifecycle {
  /** Resolves on Ctrl-C or another request to stop. */
  interrupted: Promise<void>;
  /** Steps run in reverse order when the command ends, however it ends. */
  onStop(step: () => Promise<void>): void;
}

function applyFlags({ data, port, host, processes }: Flags): void {
  if (data !== undefined) configure({ dataDir: path.resolve(data) });
  if (port !== undefined) configure({ port });
  if (host !== undefined) configure({ host });
  if (processes !== undefined) configure({ webProcesses: processes });
}

function report(error: unknown): void {
  console.error(error instanceof StartupError || error instanceof Refusal ? error.message : error);
  process.exitCode = 1;
}

function flush(stream: NodeJS.WriteStream): Promise<unknown> {
  return new Promise((resolve) => stream.write("", resolve));
}

function awaitSignal(): Promise<void> {
  let first: number | undefined;
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
      process.on(signal, () => {
        first ??= performance.now();
        if (signal === "SIGINT" && performance.now() - first > ECHO_MS) process.exit(130);
        resolve();
      });
    }
  });
}

/** npm passes SIGTERM only to the shell between it and us, which dies without passing it on. */
function awaitEndOfNpm(): Promise<void> {
  const parent = process.ppid;
  return new Promise((resolve) => {
    if (!["start", "dev", "npx"].includes(process.env.npm_lifecycle_event ?? "")) return;
    setInterval(() => process.ppid !== parent && resolve(), 200).unref();
  });
}

/** Runs a command that holds resources, then stops them all and exits. */
export async function runCommand(
  flags: Flags,
  body: (lifecycle: Lifecycle) => Promise<void>,
): Promise<never> {
  const steps: (() => Promise<void>)[] = [];
  const interrupted = Promise.race([awaitSignal(), awaitEndOfNpm()]);
  // A closed terminal or pipe must not end the process before Postgres has stopped.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  try {
    collectGarbageSooner();
    applyFlags(flags);
    await body({ interrupted, onStop: (step) => steps.unshift(step) });
  } catch (error) {
    report(error);
  }
  for (const step of steps) {
    await Promise.race([
      step().catch(report),
      new Promise((resolve) => setTimeout(resolve, STOP_PATIENCE_MS)),
    ]);
  }
  await Promise.all([flush(process.stdout), flush(process.stderr)]);
  process.exit();
}
