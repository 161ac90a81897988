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

/** Leaves out the files that an index.ts passes on and the bundle never uses, and so their packages too. */
const onlyWhatIsUsed = {
  name: "only-what-is-used",
  setup({ onResolve, resolve }) {
    onResolve({ filter: /^\.\// }, async ({ path: name, importer, kind, resolveDir }) => {
      if (path.basename(importer) !== "index.ts") return;
      return { ...(await resolve(name, { kind, resolveDir })), sideEffects: false };
    });
  },
};

const builds = await Promise.all([
  // Splitting keeps each dynamic import in its own file, so a command loads only what it uses.
  build({
    ...common,
    entryPoints: {
      main: "cli/main.ts",
      "count-thread": "lib/results/count-thread.ts",
      "explain-thread": "lib/results/explain-thread.ts",
      "study-thread": "lib/studies/study-thread.ts",
      "read-thread": "lib/ballots/file/read-thread.ts",
    },
    splitting: true,
    format: "esm",
  }),
  // Built apart, since a chunk that it shared with the server would bring along what the server uses.
  build({
    ...common,
    entryPoints: {
      "record-thread": "lib/audit/record/record-thread.ts",
      "crew-thread": "lib/platform/crew-thread.ts",
      "open-thread": "lib/ballots/sealing/server/open-thread.ts",
    },
    format: "esm",
    plugins: [onlyWhatIsUsed],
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
