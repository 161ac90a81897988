import cluster from "node:cluster";
import { setTimeout as sleep } from "node:timers/promises";
import { config } from "@/lib/platform/config";
import { log } from "@/lib/platform/log";
import type { ProcessFigures } from "@/lib/platform/metrics";
import { StartupError } from "@/lib/platform/startup-error";
import { spendOwnDownload } from "../request-limits";
import { openLine, promptly, type Ask, type MainCalls, type WebCalls } from "./line";
import { watchPulse } from "./pulse";

const FIRST_PAUSE_MS = 500;
const LONGEST_PAUSE_MS = 8000;
/** A process that lasted this long was not failing to start. */
const STEADY_MS = 30_000;
/** More than its requests get to finish, and less than the main process waits for this step. */
const STOP_PATIENCE_MS = 15_000;
const FIGURES_PATIENCE_MS = 3000;
/** Loading the web app keeps a process from answering, and on a slow disk for a long time. */
const LOADING_SECONDS = 120;

interface Shared {
  /** Resolves when the main process has given up the port. */
  takePort(): Promise<void>;
  allFigures(): Promise<ProcessFigures>;
}

interface Running {
  ask: Ask<WebCalls>;
  kill(): void;
  /** With the signal, the exit status, or how long it hung. */
  ended: Promise<string>;
}

/** One of the web processes' places, which is filled again whenever its process ends or hangs. */
export class Place {
  restarts = 0;
  /** Rejects if the first process ends before it listens. */
  readonly opened: Promise<void>;
  private running?: Running;
  private isListening = false;
  private readonly stopping = new AbortController();

  constructor(
    readonly name: string,
    private readonly shared: Shared,
  ) {
    this.opened = new Promise((resolve, reject) => this.keepFilled(resolve).catch(reject));
  }

  private start(onListening: () => void): Running {
    const child = cluster.fork();
    const kill = (): void => void child.process.kill("SIGKILL");
    const patience = (): number => Math.max(config().hangSeconds, this.isListening ? 0 : LOADING_SECONDS);
    let hang: string | undefined;
    const pulse = watchPulse(patience, () => {
      hang = `it hung for ${patience()} seconds`;
      // It could not act on a gentler signal.
      kill();
    });
    const ask = openLine<MainCalls, WebCalls>(child.process, {
      // By message, so that the secret is in no process's environment unless the operator put it there.
      settings: config,
      loaded: this.shared.takePort,
      listening: () => {
        pulse.beat();
        onListening();
      },
      alive: pulse.beat,
      spendDownload: spendOwnDownload,
      allFigures: this.shared.allFigures,
    });
    const ended = new Promise<string>((resolve) => {
      child.once("exit", (status, signal) => resolve(hang ?? signal ?? `status ${status}`));
      // One that could not be spawned never exits. Any other error is a message to a process that is ending.
      child.on("error", (error) => child.process.pid === undefined && resolve(error.message));
    });
    return { ask, kill, ended: ended.finally(pulse.stop) };
  }

  private async keepFilled(onListening: () => void): Promise<void> {
    const { signal } = this.stopping;
    for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
      const began = performance.now();
      this.running = this.start(() => {
        this.isListening = true;
        onListening();
      });
      const cause = await this.running.ended;
      if (!this.isListening && this.restarts === 0)
        throw new StartupError(`Web process ${this.name} ended as it was starting (${cause}).`);
      this.isListening = false;
      if (performance.now() - began > STEADY_MS) pause = FIRST_PAUSE_MS;
      // Ctrl-C reaches every process at once, so the pause also lets the main one hear of it.
      if (await sleep(pause, false, { signal }).catch(() => true)) return;
      log.error({ process: this.name, cause }, "A web process ended; starting another");
      this.restarts += 1;
    }
  }

  /** Nothing, unless its process is taking requests and answers. */
  async figures(): Promise<ProcessFigures | undefined> {
    return this.running && this.isListening
      ? promptly(this.running.ask("figures"), FIGURES_PATIENCE_MS)
      : undefined;
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    if (!this.running) return;
    const { ask, kill, ended } = this.running;
    // One that is not listening has no request to finish.
    if (this.isListening) ask("stop").catch(() => {});
    else kill();
    const timer = setTimeout(kill, STOP_PATIENCE_MS);
    await ended;
    clearTimeout(timer);
  }
}
