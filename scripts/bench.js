import path from "node:path";
import { prepare } from "./lib/prepare.js";
import { root, run } from "./lib/run.js";

const asked = process.argv.slice(2);
const WITHOUT_SERVER = ["wards", "cambridge", "large", "release", "scaling", "proof", "compare"];
prepare({ web: asked.length === 0 || asked.some((name) => !WITHOUT_SERVER.includes(name)) });
// Only now is it certain to be installed.
const { build } = await import("esbuild");
const outfile = path.join(root, "node_modules", ".cache", "plenum-bench.mjs");
await build({
  absWorkingDir: root,
  entryPoints: ["bench/main.ts"],
  outfile,
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
});
run(process.execPath, [outfile, ...asked]);
