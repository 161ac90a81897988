import { existsSync } from "node:fs";
import type { RequestListener } from "node:http";
import { setFlagsFromString } from "node:v8";
import { baseUrl, config } from "@/lib/platform/config";
import { packagePath } from "@/lib/platform/paths";
import { StartupError } from "@/lib/platform/startup-error";
import { admit } from "./guard";

export function requireWebBuild(): void {
  if (existsSync(packagePath(process.env.PLENUM_BUILD_DIR || ".next", "BUILD_ID"))) return;
  throw new StartupError(`The web app is not built. Run \`npm run build\` in ${packagePath()}.`);
}

export async function loadWebApp(
  dev: boolean,
): Promise<{ handler: RequestListener; close(): Promise<void> }> {
  // Given spare memory, V8 lets garbage reach four times the live heap, so a long import would seem to leak.
  setFlagsFromString("--heap-growing-percent=30");
  // Next and React read these as they load.
  Object.assign(process.env, { NODE_ENV: dev ? "development" : "production", NEXT_TELEMETRY_DISABLED: "1" });
  // Without this, next-auth would tell the OIDC provider to return to the address that Next listens on.
  process.env.AUTH_URL = baseUrl();
  const { default: next } = await import("next");
  const { host: hostname, port } = config();
  const app = next({ dir: packagePath(), dev, hostname, port, webpack: true });
  await app.prepare();
  const handle = app.getRequestHandler();
  const handler: RequestListener = (request, response) => {
    void admit(request, response, dev).then((admitted) => (admitted ? handle(request, response) : undefined));
  };
  return { handler, close: () => app.close() };
}
