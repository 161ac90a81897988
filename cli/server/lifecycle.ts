import path from "node:path";
import { configure } from "@/lib/platform/config";
import { Refusal } from "@/lib/platform/refusal";
import { StartupError } from "@/lib/platform/startup-error";

/** How long each part may take to stop before the next is stopped regardless. */
const STOP_PATIENCE_MS = 20_000;

export interface Flags {
  data?: string;
  port?: number;
  host?: string;
  dev?: boolean;
  revoke?: boolean;
}

export interface Lifecycle {
  /** Resolves on Ctrl-C or another request to stop. */
  interrupted: Promise<void>;
  /** Steps run in reverse order when the command ends, however it ends. */
  onStop(step: () => Promise<void>): void;
}

function applyFlags({ data, port, host }: Flags): void {
  if (data !== undefined) configure({ dataDir: path.resolve(data) });
  if (port !== undefined) configure({ port });
  if (host !== undefined) configure({ host });
}

function report(error: unknown): void {
  console.error(error instanceof StartupError || error instanceof Refusal ? error.message : error);
  process.exitCode = 1;
}

function flush(stream: NodeJS.WriteStream): Promise<unknown> {
  return new Promise((resolve) => stream.write("", resolve));
}

/** Runs a command that holds resources, then stops them all and exits. */
export async function runCommand(
  flags: Flags,
  body: (lifecycle: Lifecycle) => Promise<void>,
): Promise<never> {
  const steps: (() => Promise<void>)[] = [];
  // Repeats are ignored: under npm, one Ctrl-C arrives both from the terminal and from npm.
  const interrupted = new Promise<void>((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => resolve());
  });
  // A closed terminal or pipe must not end the process before Postgres has stopped.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  try {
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
