import cluster from "node:cluster";
import { config, configure } from "@/lib/platform/config";
import { gatherFiguresWith, ownFigures } from "@/lib/platform/metrics";
import { openDatabase } from "@/lib/platform/startup";
import { StartupError } from "@/lib/platform/startup-error";
import { runCommand } from "../lifecycle";
import { listen } from "../listener";
import { countDownloadsWith } from "../request-limits";
import { loadWebApp } from "../web";
import { openLine, promptly, type MainCalls, type WebCalls } from "./line";
import { PULSE_MS } from "./pulse";

const DOWNLOAD_PATIENCE_MS = 1000;
const FIGURES_PATIENCE_MS = 6000;

/** One of several web processes. The main process has migrated the database, and gives it every setting. */
export function serveAsWebProcess(): Promise<never> {
  return runCommand({}, async ({ interrupted, onStop }) => {
    if (!cluster.isWorker) throw new StartupError("Only `plenum serve` and `plenum web` start this command.");
    let stop = (): void => {};
    const ended = Promise.race([interrupted, new Promise<void>((resolve) => (stop = resolve))]);
    const ask = openLine<WebCalls, MainCalls>(process, { figures: ownFigures, stop });
    setInterval(() => ask("alive").catch(() => {}), PULSE_MS).unref();

    configure(await ask("settings"));
    countDownloadsWith((network) => promptly(ask("spendDownload", network), DOWNLOAD_PATIENCE_MS));
    gatherFiguresWith(() => promptly(ask("allFigures"), FIGURES_PATIENCE_MS));
    onStop(await openDatabase());
    const app = await loadWebApp(false);
    onStop(app.close);
    if (await Promise.race([ended.then(() => true), ask("loaded")])) return;
    // Only now, so that no visitor is handed to a process that is still loading.
    onStop((await listen(config().host, config().port, app.handler)).close);
    await ask("listening");
    await ended;
  });
}
