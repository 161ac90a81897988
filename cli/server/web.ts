import { existsSync } from "node:fs";
import type { RequestListener } from "node:http";
import { baseUrl, config } from "@/lib/platform/config";
import { deriveKey } from "@/lib/platform/keys";
import { packagePath } from "@/lib/platform/paths";
import { StartupError } from "@/lib/platform/startup-error";
import { castDirectly } from "./direct-casts";
import { admit } from "./guard";
import { readActions, steerOutdatedForm } from "./outdated-forms";
import { staticFiles } from "./static-files";

function buildPath(...parts: string[]): string {
  return packagePath(process.env.PLENUM_BUILD_DIR || ".next", ...parts);
}

export function requireWebBuild(): void {
  if (existsSync(buildPath("BUILD_ID"))) return;
  throw new StartupError(`The web app is not built. Run \`npm run build\` in ${packagePath()}.`);
}

export async function loadWebApp(
  dev: boolean,
): Promise<{ handler: RequestListener; close(): Promise<void> }> {
  // Next and React read these as they load.
  Object.assign(process.env, { NODE_ENV: dev ? "development" : "production", NEXT_TELEMETRY_DISABLED: "1" });
  // Without this, next-auth would tell the OIDC provider to return to the address that Next listens on.
  process.env.AUTH_URL = baseUrl();
  // In place of the build's own key, which differs between builds and which anyone with the package can read.
  if (!dev) process.env.NEXT_SERVER_ACTIONS_ENCRYPTION_KEY = deriveKey("action-closures").toString("base64");
  const actions = dev ? undefined : readActions(buildPath("server", "server-reference-manifest.json"));
  const serveStatic = dev ? undefined : staticFiles(buildPath("static"));
  const { default: next } = await import("next");
  const { host: hostname, port } = config();
  const app = next({ dir: packagePath(), dev, hostname, port, webpack: true });
  await app.prepare();
  const handle = app.getRequestHandler();
  const handler: RequestListener = async (request, response) => {
    if (!(await admit(request, response, dev))) return;
    if (!dev && (await castDirectly(request, response))) return;
    if (await serveStatic?.(request, response)) return;
    // Reading a form fails if its sender has gone.
    const steered = actions ? await steerOutdatedForm(request, actions).catch(() => undefined) : request;
    if (steered) await handle(steered, response);
    else response.destroy();
  };
  return { handler, close: () => app.close() };
}
