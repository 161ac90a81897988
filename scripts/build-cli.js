import { spawnSync } from "node:child_process";
import { mkdir, readdir, rename, rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { headStartPlugin } from "./lib/head-start.js";
import { root } from "./lib/run.js";

const require = createRequire(import.meta.url);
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

/** Commander loads this module, and with it all of Node's networking, for a feature that Plenum does not use. */
const lateChildProcess = {
  name: "late-child-process",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:child_process$/ }, ({ path: name, importer }) =>
      importer.includes(`${path.sep}commander${path.sep}`) ? { path: name, namespace: "late" } : undefined,
    );
    onLoad({ filter: /./, namespace: "late" }, () => ({
      contents: 'exports.spawn = (...given) => require("node:child_process").spawn(...given);',
    }));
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
      "sweep-thread": "lib/platform/sweep-thread.ts",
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
    // The first cannot be loaded by require(). Every count needs the others, so they share its compiled code.
    alias: {
      canonicalize: fileURLToPath(import.meta.resolve("canonicalize")),
      commander: require.resolve("commander"),
      "fastest-levenshtein": require.resolve("fastest-levenshtein"),
    },
    // A script that is compiled from a cache has no import().
    supported: { "dynamic-import": false },
    plugins: [lateChildProcess, headStartPlugin()],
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

// V8 takes compiled code only under the flags that made it, so this runs with none of the builder's.
const warmed = spawnSync(process.execPath, [path.join(root, "scripts", "warm-cli.cjs")], {
  env: { ...process.env, NODE_OPTIONS: "" },
  encoding: "utf8",
});
if (warmed.status !== 0) console.warn(`The command will start without its compiled code. ${warmed.stderr}`);
