import { tasks } from "@/cli/tasks";
import { createSetupLink } from "@/lib/accounts";
import { mendShiftedTimes } from "@/lib/audit";
import { queueErasures } from "@/lib/lifecycle";
import { baseUrl, config, configure } from "@/lib/platform/config";
import { recallAddress, rememberAddress } from "@/lib/platform/last-address";
import { mailSettings } from "@/lib/platform/mail/settings";
import { checkTenantSettings } from "@/lib/platform/oidc-tenant";
import { startPlatformPatiently } from "@/lib/platform/startup";
import { StartupError } from "@/lib/platform/startup-error";
import { startWorker } from "@/lib/platform/worker";
import { watchMailbox, watchReceipts } from "@/lib/voters";
import { runCommand, type Flags } from "./lifecycle";
import { listen } from "./listener";
import { checkConnections, requireSeveralPossible, startWebProcesses } from "./processes/supervisor";
import { loadWebApp, requireWebBuild } from "./web";
import { workerHealth } from "./worker-health";

export interface Parts {
  web: boolean;
  worker: boolean;
}

async function announce(): Promise<void> {
  const link = await createSetupLink();
  const setup = link ? `\nCreate the first administrator with this one-time link:\n${link}\n` : "";
  console.log(`\nPlenum is running at ${baseUrl()}\nIts data folder is ${config().dataDir}\n${setup}`);
}

export function serve(parts: Parts, flags: Flags): Promise<never> {
  return runCommand(flags, async ({ interrupted, onStop }) => {
    // Refuses a wrong setting now, and not at the first message.
    mailSettings();
    if (parts.web && !flags.dev) requireWebBuild();
    if (parts.web) checkTenantSettings();
    const isSeveral = parts.web && config().webProcesses > 1;
    if (isSeveral) requireSeveralPossible(flags.dev ?? false);
    const isEmbedded = !config().databaseUrl;
    // The port comes first, so that a clash is reported before anything has been created.
    const listens = parts.web || flags.port !== undefined;
    const listener = listens ? await listen(config().host, config().port) : undefined;
    if (listener && parts.web) configure({ port: listener.port });
    onStop(await startPlatformPatiently(interrupted));
    if (isSeveral) await checkConnections(isEmbedded);
    await mendShiftedTimes();
    await (parts.web ? rememberAddress() : recallAddress());

    const endings = [interrupted];
    if (parts.worker) {
      await watchMailbox();
      await queueErasures();
      const worker = await startWorker(tasks);
      onStop(worker.stop);
      onStop(watchReceipts());
      const failed = worker.ended.then(() =>
        Promise.reject(new StartupError("The worker stopped unexpectedly.")),
      );
      // Handled now, because it may reject before the race below begins.
      failed.catch(() => {});
      endings.push(failed);
    }
    if (listener && isSeveral) {
      const processes = startWebProcesses(listener);
      onStop(processes.stop);
      if (await Promise.race([processes.opened, ...endings])) await announce();
    } else if (listener && parts.web) {
      const app = await loadWebApp(flags.dev ?? false);
      onStop(app.close);
      onStop(listener.close);
      listener.answerWith(app.handler);
      await announce();
    } else if (listener) {
      onStop(listener.close);
      listener.answerWith(workerHealth);
      console.log(`Plenum's worker is running, and answers /api/health on port ${listener.port}.`);
    } else {
      console.log("Plenum's worker is running.");
    }
    await Promise.race(endings);
  });
}
