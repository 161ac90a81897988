import { rm } from "node:fs/promises";
import { test as base, expect } from "@playwright/test";
import { plenum, type Server, startServer, temporaryFolder } from "./server";

interface Installation extends Server {
  dataDir: string;
  /** Runs `plenum admin add`, and returns the one-time link. */
  addAdministrator(email: string): Promise<string>;
  /** Runs `plenum token`, and returns the API token. */
  token(email: string): Promise<string>;
}

async function withInstallation(provide: (server: Installation) => Promise<void>) {
  const dataDir = temporaryFolder();
  const server = await startServer(dataDir);
  const print = async (...args: string[]) => {
    const { status, stdout, stderr } = await plenum([...args, "--data", dataDir]);
    expect(status, stderr).toBe(0);
    return stdout.trim();
  };
  await provide({
    ...server,
    dataDir,
    addAdministrator: (email) => print("admin", "add", email),
    token: (email) => print("token", email),
  });
  await server.stop();
  await rm(dataDir, { recursive: true });
}

/** `server` is shared between tests and is the base URL. `emptyServer` is a new installation for one test. */
export const test = base.extend<{ emptyServer: Installation }, { server: Installation }>({
  server: [({}, provide) => withInstallation(provide), { scope: "worker", timeout: 120_000 }],
  emptyServer: ({}, provide) => withInstallation(provide),
  baseURL: ({ server }, provide) => provide(server.url),
});

export { expect };
