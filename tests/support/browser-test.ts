import { rm } from "node:fs/promises";
import { test as base, expect } from "@playwright/test";
import { takeViolations } from "./policy-watch";
import { plenum, type Server, startServer, temporaryFolder } from "./server";

export interface Installation extends Server {
  dataDir: string;
  /** Runs `plenum admin add`, and returns the one-time link. */
  addAdministrator(email: string): Promise<string>;
  /** Runs `plenum token`, and returns the API token. */
  token(email: string): Promise<string>;
}

/** Runs a new installation, with any extra settings, for as long as `provide` takes. */
export async function withInstallation(
  provide: (server: Installation) => Promise<void>,
  settings: Record<string, string> = {},
) {
  const dataDir = temporaryFolder();
  const server = await startServer(dataDir, settings);
  const print = async (...args: string[]) => {
    const { status, stdout, stderr } = await plenum([...args, "--data", dataDir]);
    expect(status, stderr).toBe(0);
    return stdout.trim();
  };
  try {
    await provide({
      ...server,
      dataDir,
      addAdministrator: (email) => print("admin", "add", email),
      token: (email) => print("token", email),
    });
  } finally {
    await server.stop();
    await rm(dataDir, { recursive: true });
  }
}

/** `server` is shared between tests and is the base URL. `emptyServer` is a new installation for one test. */
export const test = base.extend<{ emptyServer: Installation; policy: void }, { server: Installation }>({
  server: [({}, provide) => withInstallation(provide), { scope: "worker", timeout: 120_000 }],
  emptyServer: ({}, provide) => withInstallation(provide),
  baseURL: ({ server }, provide) => provide(server.url),
  policy: [
    async ({}, provide) => {
      takeViolations();
      await provide();
      expect(takeViolations(), "what the content security policy blocked").toEqual([]);
    },
    { auto: true },
  ],
});

export { expect };
