import { mkdir, readdir, rename, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { root } from "./lib/run.js";

const outdir = path.join(root, "dist");

const common = {
  absWorkingDir: root,
  outdir,
  bundle: true,
  platform: "node",
  target: "node20",
  packages: "external",
  write: false,
  logLevel: "warning",
};

const builds = await Promise.all([
  // Splitting keeps each dynamic import in its own file, so a command loads only what it uses.
  build({
    ...common,
    entryPoints: {
      main: "cli/main.ts",
      "count-thread": "lib/results/count-thread.ts",
      "explain-thread": "lib/results/explain-thread.ts",
      "record-thread": "lib/audit/record/record-thread.ts",
      "read-thread": "lib/ballots/file/read-thread.ts",
    },
    splitting: true,
    format: "esm",
  }),
  build({
    ...common,
    entryPoints: ["cli/count-main.ts"],
    format: "cjs",
    outExtension: { ".js": ".cjs" },
    // This package cannot be loaded by require(), so it is bundled.
    alias: { canonicalize: fileURLToPath(import.meta.resolve("canonicalize")) },
  }),
]).catch(() => process.exit(1));
const outputFiles = builds.flatMap((one) => one.outputFiles);

// Files are swapped in whole, because a running server may start a count thread at any moment.
await mkdir(outdir, { recursive: true });
for (const file of outputFiles) {
  const draft = `${file.path}.${process.pid}`;
  await writeFile(draft, file.contents);
  await rename(draft, file.path);
}
for (const name of await readdir(outdir)) {
  const file = path.join(outdir, name);
  if (name.endsWith(".js") && !outputFiles.some((output) => output.path === file))
    await rm(file, { force: true });
}
