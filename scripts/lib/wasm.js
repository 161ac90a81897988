import { readdir, readFile } from "node:fs/promises";
import path from "node:path";
import asc from "assemblyscript/asc";
import { root } from "./run.js";

/** Every AssemblyScript file. They end in .as, so that the tools for TypeScript leave them alone. */
export async function wasmSources() {
  const names = await readdir(path.join(root, "lib"), { recursive: true });
  return names.filter((name) => name.endsWith(".as")).map((name) => path.join(root, "lib", name));
}

export const compiledPath = (source) => source.replace(/\.as$/, "-wasm.ts");

export async function toBase64Wasm(program, what) {
  const { error, stderr, binary } = await asc.compileString(program, {
    optimizeLevel: 3,
    runtime: "stub",
    enable: ["simd"],
    importMemory: true,
    noAssert: true,
  });
  if (error) throw new Error(`${what} does not compile to WebAssembly.\n${stderr}`);
  return Buffer.from(binary).toString("base64");
}

/** The TypeScript module that holds a source's WebAssembly, so that a bundle needs no loader. */
export async function compileWasm(source) {
  return [
    `// Made from ${path.basename(source)} by \`npm run wasm\`. Do not edit it.`,
    "export const WASM_BASE64 =",
    `  "${await toBase64Wasm(await readFile(source, "utf8"), source)}";`,
    "",
  ].join("\n");
}
