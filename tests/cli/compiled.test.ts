import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, expect, test } from "vitest";

const folder = mkdtempSync(path.join(tmpdir(), "plenum-compiled-"));
afterAll(() => rmSync(folder, { recursive: true }));

function start(file, { save = false, flags = [] } = {}) {
  const program = `const ran = require("./bin/compiled.cjs").run(process.argv[1]);
    console.log(ran.cached ? "cached" : "compiled"); if (${save}) ran.save();`;
  const output = execFileSync(process.execPath, [...flags, "-e", program, file], { encoding: "utf8" });
  return output.trim().split("\n");
}

function saved(name) {
  const file = path.join(folder, name);
  writeFileSync(file, 'console.log("Ann");');
  expect(start(file, { save: true })).toEqual(["Ann", "compiled"]);
  return file;
}

test("saved code is used, but never for a source that has changed, even to the same length", () => {
  const file = saved("changed.cjs");
  expect(start(file)).toEqual(["Ann", "cached"]);
  writeFileSync(file, 'console.log("Bob");');
  expect(start(file)).toEqual(["Bob", "compiled"]);
});

test("the source runs under other flags, and when the cache is cut short", () => {
  const file = saved("cut.cjs");
  expect(start(file, { flags: ["--no-opt"] })[0]).toBe("Ann");
  writeFileSync(`${file}.cache`, readFileSync(`${file}.cache`).subarray(0, -40));
  expect(start(file)).toEqual(["Ann", "compiled"]);
});
