import { mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { afterAll, afterEach, expect, it, vi } from "vitest";
import { locateBinaries, MAJOR_VERSION, packagedBinaries } from "@/lib/platform/postgres/binaries";
import { findInstalled, runnableVersion } from "@/lib/platform/postgres/installed";
import { temporaryFolder } from "@/tests/support/server";

const parent = temporaryFolder();
afterAll(() => rmSync(parent, { recursive: true }));
afterEach(() => vi.unstubAllEnvs());

function installation(name: string, version: string, programs = ["postgres", "initdb", "pg_ctl"]) {
  const folder = path.join(parent, name);
  mkdirSync(folder);
  for (const program of programs) {
    const script = `#!/bin/sh\necho "${program} (PostgreSQL) ${version}"\n`;
    writeFileSync(path.join(folder, program), script, { mode: 0o755 });
  }
  return folder;
}

const setPath = (...folders: string[]) => vi.stubEnv("PATH", folders.join(path.delimiter));

it("prefers the machine's own Postgres, passing over other versions and incomplete ones", async () => {
  const own = installation("own", `${MAJOR_VERSION}.1 (Debian)`);
  setPath(installation("old", "15.18"), installation("part", `${MAJOR_VERSION}.1`, ["postgres"]), own);
  expect(await locateBinaries()).toBe(own);
});

it("follows a link to the server, and ignores a relative entry of the PATH", async () => {
  const real = installation("real", "99.0");
  const links = installation("links", "", []);
  symlinkSync(path.join(real, "postgres"), path.join(links, "postgres"));
  setPath(links);
  expect(await findInstalled("99")).toBe(real);
  setPath(path.relative(".", real));
  expect(await findInstalled("99")).toBeUndefined();
});

it("carries the same major version for a machine that has none", async () => {
  expect(await runnableVersion(await packagedBinaries())).toBe(MAJOR_VERSION);
});
