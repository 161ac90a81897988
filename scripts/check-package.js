// Packs Plenum, installs the tarball in another folder, and uses it there as a server and as a library.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { runElection } from "./lib/package-election.js";
import { root } from "./lib/run.js";

const folder = mkdtempSync(path.join(tmpdir(), "plenum-package-"));
const installed = path.join(folder, "node_modules", "plenum");
// A developer's own settings must not lead the check to a real database or mail server.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(PLENUM_|DATABASE_URL$|SMTP_URL$|PORT$)/.test(name)),
);

function output(program, args, cwd = folder) {
  const shell = program === "npm" && process.platform === "win32";
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, env, shell, encoding: "utf8" });
  assert.equal(status, 0, `${program} ${args.join(" ")} failed:\n${error ?? stdout + stderr}`);
  return stdout.trim();
}

/** From the argument, such as a git URL, or else from a fresh tarball. */
function install(source) {
  if (!source) output("npm", ["pack", "--pack-destination", folder], root);
  const spec = source ?? `./${readdirSync(folder)[0]}`;
  writeFileSync(path.join(folder, "package.json"), '{ "private": true, "type": "module" }\n');
  output("npm", ["install", "--prefix", folder, "--prefer-offline", "--no-audit", spec]);
  for (const unwanted of [".next/cache", "data", "tests"])
    assert.ok(!existsSync(path.join(installed, unwanted)), `The package holds ${unwanted}.`);
}

function useLibrary() {
  copyFileSync(path.join(root, "scripts", "lib", "library-user.ts.txt"), path.join(folder, "user.ts"));
  const compiler = path.join(root, "node_modules", "typescript", "bin", "tsc");
  output(process.execPath, [
    compiler,
    "--strict",
    "--module",
    "nodenext",
    "--skipDefaultLibCheck",
    "user.ts",
  ]);
  const program = `
    import { readFileSync } from "node:fs";
    import { use } from "./user.js";
    console.log(JSON.stringify(await use(readFileSync("record.zip"))));`;
  assert.deepEqual(JSON.parse(output(process.execPath, ["--input-type=module", "--eval", program])), {
    packed: [2],
    fromFile: [1],
    isRecordSound: true,
  });
}

async function step(name, action) {
  const start = performance.now();
  await action();
  console.log(`${name} (${Math.round((performance.now() - start) / 1000)} s)`);
}

try {
  await step("Installed the package", () => install(process.argv[2]));
  const command = path.join(installed, "bin", "plenum.cjs");
  const plenum = (...args) => output(process.execPath, [command, ...args]);
  await step("Ran an election", () => runElection({ command, plenum, folder, env }));
  await step("Verified its record", () =>
    output("npm", ["exec", "--no", "--", "plenum", "verify", "record.zip"]),
  );
  await step("Compiled and ran a user of the library", useLibrary);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
