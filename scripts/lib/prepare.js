// Runs before anything is installed, so it may import only Node's own modules.
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { admits } from "./node-version.js";
import { root, run, runTool } from "./run.js";
import { CLIENT, COMMAND_SOURCES, digestOf, LOCKFILE, webSourceDigest } from "./sources.js";

/** Runs `step` unless `output` was last made, to the end, from inputs with this very digest. */
function whenChanged(digest, output, step) {
  const stamp = path.join(root, output, ".made-from");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  rmSync(stamp, { force: true });
  step();
  writeFileSync(stamp, digest);
}

function requireNode() {
  const { engines } = JSON.parse(readFileSync(path.join(root, "package.json"), "utf8"));
  if (admits(engines.node, process.versions.node)) return;
  console.error(`Plenum needs a Node version in the range ${engines.node}, and this is ${process.version}.`);
  process.exit(1);
}

/** npm writes its own record of node_modules last, so an interrupted install has none. */
function isInstalled() {
  const read = (file) => JSON.parse(readFileSync(path.join(root, file), "utf8")).packages;
  const record = path.join("node_modules", ".package-lock.json");
  if (!existsSync(path.join(root, record))) return false;
  const installed = read(record);
  return Object.entries(read(LOCKFILE)).every(
    ([name, wanted]) =>
      !name || wanted.optional || wanted.devOptional || installed[name]?.version === wanted.version,
  );
}

function install() {
  requireNode();
  if (isInstalled()) return;
  console.log("Installing packages…");
  // No package needs its install script, and Prisma's would download from outside the npm registry.
  const flags = ["--include=dev", "--include=optional", "--ignore-scripts", "--no-audit"];
  run("npm", ["ci", ...flags], { shell: process.platform === "win32" });
}

function generateClient() {
  whenChanged(digestOf(["prisma/schema.prisma", LOCKFILE]), CLIENT, () =>
    run(process.execPath, ["scripts/generate.js"]),
  );
}

function buildCommand() {
  whenChanged(digestOf(COMMAND_SOURCES), "dist", () => run(process.execPath, ["scripts/build-cli.js"]));
}

function buildWebApp() {
  whenChanged(webSourceDigest(), process.env.PLENUM_BUILD_DIR || ".next", () => {
    console.log("Building the web app. Later starts skip this unless the source has changed.");
    // A Turbopack build loses its external packages when it is packed.
    runTool("next/dist/bin/next", ["build", "--webpack"], { NODE_ENV: "production" });
  });
}

/** Does whatever is still to do between a fresh clone and a runnable Plenum. */
export function prepare({ web = true } = {}) {
  install();
  generateClient();
  buildCommand();
  if (web) buildWebApp();
}

/** Builds what the package exports. Only the packed package needs it. */
export function buildLibrary() {
  whenChanged(digestOf(["lib", "scripts/build-library.js", LOCKFILE]), path.join("dist", "library"), () =>
    run(process.execPath, ["scripts/build-library.js"]),
  );
}
