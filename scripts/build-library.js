import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import ts from "typescript";
import { root } from "./lib/run.js";

const outdir = path.join(root, "dist", "library");
// As in package.json's `exports`.
const entryPoints = ["count", "formats", "record"].map((name) => path.join(root, "lib", name, "index.ts"));

/** A user's compiler knows nothing of `@/`, and under Node's rules it needs each import's extension. */
function withPortableImports(declarations, source, options) {
  let text = declarations;
  for (const { fileName } of ts.preProcessFile(declarations).importedFiles) {
    const { resolvedModule } = ts.resolveModuleName(fileName, source, options, ts.sys);
    if (!resolvedModule) throw new Error(`Cannot find ${fileName}, which ${source} imports.`);
    if (resolvedModule.isExternalLibraryImport) continue;
    const relative = path.posix.relative(path.posix.dirname(source), resolvedModule.resolvedFileName);
    text = text.replaceAll(`"${fileName}"`, `"./${relative.replace(/\.ts$/, ".js")}"`);
  }
  return text;
}

function writeDeclarations() {
  const { config } = ts.readConfigFile(path.join(root, "tsconfig.json"), ts.sys.readFile);
  const options = {
    ...ts.parseJsonConfigFileContent({ ...config, include: [] }, ts.sys, root).options,
    noEmit: false,
    incremental: false,
    declaration: true,
    emitDeclarationOnly: true,
    // `npm run typecheck` does this.
    noCheck: true,
    rootDir: path.join(root, "lib"),
    outDir: outdir,
  };
  const write = (file, text, _mark, _onError, [source]) => {
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, withPortableImports(text, source.fileName, options));
  };
  const { diagnostics } = ts.createProgram(entryPoints, options).emit(undefined, write);
  if (diagnostics.length > 0)
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
}

rmSync(outdir, { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints,
  outdir,
  bundle: true,
  // The entries share one copy of each class, so that `instanceof` works across them.
  splitting: true,
  format: "esm",
  platform: "neutral",
  target: "es2023",
  packages: "external",
  logLevel: "warning",
});
writeDeclarations();
