import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { compiledPath, compileWasm, wasmSources } from "../../scripts/lib/wasm.js";

test("the WebAssembly in the source tree is what its sources compile to", async () => {
  const sources = await wasmSources();
  expect(sources.length).toBeGreaterThan(0);
  for (const source of sources)
    expect(await readFile(compiledPath(source), "utf8")).toBe(await compileWasm(source));
});
