import { writeFile } from "node:fs/promises";
import { compiledPath, compileWasm, wasmSources } from "./lib/wasm.js";

for (const source of await wasmSources()) await writeFile(compiledPath(source), await compileWasm(source));
