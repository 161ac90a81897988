// Runs before anything is installed, so it may import only Node's own modules.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { root } from "./run.js";

export const LOCKFILE = "package-lock.json";
export const CLIENT = "lib/platform/generated";
export const COMMAND_SOURCES = [
  "cli",
  "lib",
  "prisma/schema.prisma",
  "messages",
  "scripts/build-cli.js",
  "scripts/lib/head-start.js",
  "scripts/lib/loops-source.js",
  "scripts/lib/run.js",
  "scripts/lib/wasm.js",
  "package.json",
  LOCKFILE,
];
const WEB_SOURCES = [
  "app",
  "components",
  "lib",
  "messages",
  "public",
  "instrumentation-client.ts",
  "next.config.js",
  "postcss.config.js",
  "prisma/schema.prisma",
  "scripts/lib/action-ids.cjs",
  "scripts/lib/portable-build.js",
  LOCKFILE,
];

/** Leaves out what differs between two copies of one source: generated code, and files such as .DS_Store. */
function filesUnder(entry) {
  const full = path.join(root, entry);
  if (entry === CLIENT || !existsSync(full)) return [];
  if (!statSync(full).isDirectory()) return [entry];
  return readdirSync(full)
    .filter((name) => !name.startsWith("."))
    .sort()
    .flatMap((name) => filesUnder(`${entry}/${name}`));
}

export function digestOf(inputs) {
  const hash = createHash("sha256");
  for (const file of inputs.flatMap(filesUnder))
    hash.update(`${file}\0`).update(readFileSync(path.join(root, file)));
  return hash.digest("hex");
}

export function webSourceDigest() {
  return digestOf(WEB_SOURCES);
}
