import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { buildSync } from "esbuild";
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { writeWhole } from "@/cli/counting/write-whole";
import type { Header } from "@/lib/platform/backup/format";
import { writeBackupFile } from "@/lib/platform/backup/write-file";

let folder: string;
beforeEach(() => void (folder = mkdtempSync(path.join(tmpdir(), "plenum-killed-"))));
afterEach(() => rmSync(folder, { recursive: true }));

const backUpTo = (name: string) => writeBackupFile(path.join(folder, name), {} as Header, []);
const drafts = () => readdirSync(folder).filter((name) => name.endsWith(".partial"));

/** A process that writes a backup whose last table never ends. */
async function stalledBackup() {
  const contents = `import { writeBackupFile } from "./lib/platform/backup/write-file";
    const stalled = (async function* () { await new Promise(() => setInterval(() => {}, 1000)); })();
    writeBackupFile(${JSON.stringify(path.join(folder, "monday.backup"))}, {}, [stalled]);`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: process.cwd() },
    bundle: true,
    platform: "node",
    write: false,
  });
  const child = spawn(process.execPath, ["-"]);
  onTestFinished(() => void child.kill("SIGKILL"));
  child.stdin.end(outputFiles[0].text);
  await vi.waitFor(() => expect(drafts()).toHaveLength(1), { timeout: 60_000 });
  return child;
}

test("the next backup removes a killed backup's draft, and not a running one's", async () => {
  const child = await stalledBackup();
  await backUpTo("tuesday.backup");
  expect(drafts()).toHaveLength(1);
  child.kill("SIGKILL");
  await once(child, "exit");
  await backUpTo("wednesday.backup");
  expect(readdirSync(folder).sort()).toEqual(["tuesday.backup", "wednesday.backup"]);
});

test("a draft that does not name its owner goes too, unless it is another program's", async () => {
  writeFileSync(path.join(folder, "old.backup.0123456789ab.partial"), "plenum-backup 1\nrolls");
  writeFileSync(path.join(folder, "film.0123456789ab.partial"), "another program's download");
  await backUpTo("new.backup");
  expect(drafts()).toEqual(["film.0123456789ab.partial"]);
});

test("any of the command's files clears another machine's draft, once it has lain for an hour", () => {
  const [stale, fresh] = ["a", "b"].map((name) => `${name}.zip.plenum-00000000-999999999-00000000.partial`);
  for (const name of [stale, fresh]) writeFileSync(path.join(folder, name), "ballots");
  utimesSync(path.join(folder, stale), 0, new Date(Date.now() - 3_700_000));
  writeWhole(path.join(folder, "c.blt"), ["ballots"]);
  expect(drafts()).toEqual([fresh]);
});
