import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll } from "vitest";

const BIN = path.join(import.meta.dirname, "../../bin/plenum.cjs");

/** The built command, run in an empty folder of its own. */
export function usePlenum() {
  const folder = mkdtempSync(path.join(tmpdir(), "plenum-cli-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const plenum = (...args) =>
    spawnSync(process.execPath, [BIN, ...args], { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 26 });
  return {
    folder,
    plenum,
    json: (...args) => JSON.parse(plenum(...args, "--json").stdout),
    save(name, content) {
      writeFileSync(path.join(folder, name), content);
      return name;
    },
  };
}
