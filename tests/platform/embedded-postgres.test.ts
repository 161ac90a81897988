import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { afterAll, expect, it, onTestFinished, vi } from "vitest";
import { restoreLinks } from "@/lib/platform/postgres/binaries";
import { acquireEmbeddedPostgres } from "@/lib/platform/postgres/embedded";
import { query } from "@/tests/support/database";
import { temporaryFolder } from "@/tests/support/server";

// Its mode is 0700, like /root.
const parent = temporaryFolder();
const dataDir = path.join(parent, "données de l'élection");
const lockFile = path.join(dataDir, "postgres", "postmaster.pid");
afterAll(() => rmSync(parent, { recursive: true }));

async function acquire(folder = dataDir) {
  const postgres = await acquireEmbeddedPostgres(folder);
  onTestFinished(postgres.release);
  return postgres;
}

it("starts once for racing users, in UTF-8, and stops when the last has left", async () => {
  const [first, second] = await Promise.all([acquire(), acquire()]);
  expect(second.url).toBe(first.url);
  await first.release();
  expect(await query(second.url, "SELECT upper('é') AS e, length('選挙') AS n")).toEqual([{ e: "É", n: 2 }]);
  await second.release();
  expect(existsSync(lockFile)).toBe(false);
  expect(readdirSync(dataDir).sort()).toEqual(["postgres", "postgres-password"]);
});

it("admits nobody without the password, which only the owner can read", async () => {
  const { url } = await acquire();
  await expect(query(url.replace(/:[^:]+@/, ":wrong@"), "SELECT 1")).rejects.toThrow(
    "password authentication",
  );
  expect(await query(url, "SELECT DISTINCT auth_method FROM pg_hba_file_rules")).toEqual([
    { auth_method: "scram-sha-256" },
  ]);
  expect(await query(url, "SHOW listen_addresses")).toEqual([{ listen_addresses: "127.0.0.1" }]);
  expect(statSync(path.join(dataDir, "postgres-password")).mode & 0o077).toBe(0);
  expect(statSync(parent).mode & 0o077).toBe(0);
});

it("clears a lock file whose process id now belongs to another program", async () => {
  const postgres = await acquire();
  const lock = readFileSync(lockFile, "utf8");
  await postgres.release();
  writeFileSync(lockFile, lock.replace(/^\d+/, String(process.pid)));
  expect(await query((await acquire()).url, "SELECT 1 AS one")).toEqual([{ one: 1 }]);
});

it("gives a copy of a running folder a server of its own", async () => {
  const original = await acquire();
  const copyDir = path.join(parent, "copy");
  await query(original.url, "CHECKPOINT");
  cpSync(dataDir, copyDir, { recursive: true });
  await query((await acquire(copyDir)).url, "CREATE TABLE only_in_copy ()");
  expect(await query(original.url, "SELECT to_regclass('only_in_copy') AS found")).toEqual([{ found: null }]);
});

it("restarts a killed server at the same address, with its data", async () => {
  const { url } = await acquire();
  await query(url, "CREATE TABLE kept AS SELECT 7 AS n");
  const serverPid = () => parseInt(readFileSync(lockFile, "utf8"));
  const killed = serverPid();
  process.kill(killed, "SIGKILL");
  await vi.waitFor(
    async () => {
      expect(serverPid()).not.toBe(killed);
      expect(await query(url, "SELECT n FROM kept")).toEqual([{ n: 7 }]);
    },
    { timeout: 60_000, interval: 200 },
  );
});

it("explains a folder that it cannot use, and leaves it alone", async () => {
  const folder = path.join(parent, "foreign");
  mkdirSync(path.join(folder, "postgres"), { recursive: true });
  writeFileSync(path.join(folder, "postgres", "notes.txt"), "mine");
  await expect(acquire(folder)).rejects.toThrow("is not a Postgres database");
  writeFileSync(path.join(folder, "postgres", "PG_VERSION"), "12\n");
  await expect(acquire(folder)).rejects.toThrow("made by Postgres 12");
  expect(readdirSync(path.join(folder, "postgres")).sort()).toEqual(["PG_VERSION", "notes.txt"]);
});

it("makes the library links that a skipped install script left out", async () => {
  const native = path.join(parent, "package", "native");
  mkdirSync(path.join(native, "lib"), { recursive: true });
  writeFileSync(path.join(native, "lib", "libpq.so.5.18"), "library");
  const links = [{ source: "native/lib/libpq.so.5.18", target: "native/lib/libpq.so.5" }];
  writeFileSync(path.join(native, "pg-symlinks.json"), JSON.stringify(links));
  await restoreLinks(path.dirname(native));
  expect(readFileSync(path.join(native, "lib", "libpq.so.5"), "utf8")).toBe("library");
});
