// Compiles the count's loops to WebAssembly, and makes a bundle call them through cli/counting/head-start.ts.
import { createHash } from "node:crypto";
import { mkdir, readdir, readFile, rename, writeFile } from "node:fs/promises";
import path from "node:path";
import { root } from "./run.js";

const NAMESPACE = "head-start";
const TOOLS = ["scripts/lib/loops-source.js", "scripts/lib/wasm.js", "package-lock.json"];

const readAll = (files) =>
  Promise.all(files.map(async (file) => [file, await readFile(path.join(root, file), "utf8")]));

/** Compiling takes seconds, so the result is kept until a loop or a tool changes. */
export async function compiledLoops() {
  const names = await readdir(path.join(root, "lib"), { recursive: true });
  const files = names.filter((name) => name.endsWith("-loops.ts")).map((name) => path.join("lib", name));
  const sources = await readAll(files.sort());
  const digest = createHash("sha256").update(JSON.stringify([sources, await readAll(TOOLS)]));
  const kept = path.join(root, "node_modules", ".cache", `plenum-loops-${digest.digest("hex")}.json`);
  const earlier = await readFile(kept, "utf8").catch(() => undefined);
  if (earlier) return JSON.parse(earlier);
  const { program, entries } = (await import("./loops-source.js")).translateLoops(sources);
  const compiled = { base64: await (await import("./wasm.js")).toBase64Wasm(program, "A loop"), entries };
  await mkdir(path.dirname(kept), { recursive: true });
  await writeFile(`${kept}.${process.pid}`, JSON.stringify(compiled));
  await rename(`${kept}.${process.pid}`, kept);
  return compiled;
}

/** An esbuild plugin. `limits` replaces those in cli/counting/head-start.ts. */
export const headStartPlugin = (limits = {}) => ({
  name: NAMESPACE,
  async setup({ onResolve, onLoad }) {
    const { base64, entries } = await compiledLoops();
    const text = JSON.stringify;
    onResolve({ filter: /^\..*-loops$/ }, ({ path: name, importer, resolveDir }) =>
      importer.endsWith("-loops.ts")
        ? undefined
        : { path: path.relative(root, path.resolve(resolveDir, `${name}.ts`)), namespace: NAMESPACE },
    );
    onResolve({ filter: /^wrap$/, namespace: NAMESPACE }, () => ({ path: "wrap", namespace: NAMESPACE }));
    onLoad({ filter: /./, namespace: NAMESPACE }, ({ path: file }) => {
      const plain = text(path.join(root, file));
      const lines =
        file === "wrap"
          ? [
              'import { headStart } from "./cli/counting/head-start.ts";',
              `export const wrap = headStart(${text(base64)}, ${text(limits)});`,
            ]
          : [
              `import { wrap } from "wrap"; import * as plain from ${plain}; export * from ${plain};`,
              ...entries
                .filter((entry) => path.normalize(entry.file) === file)
                .map(
                  ({ name, shapes }) =>
                    `export const ${name} = wrap("${name}", plain.${name}, ${text(shapes)});`,
                ),
            ];
      return { contents: lines.join("\n"), resolveDir: root };
    });
  },
});
