#!/usr/bin/env node
const { existsSync } = require("node:fs");
const path = require("node:path");

const root = path.join(__dirname, "..");
process.env.PLENUM_PACKAGE_ROOT = root;

if (existsSync(path.join(root, "dist", "main.js"))) {
  if (["count", "vacancy", "compare", "verify", "convert"].includes(process.argv[2]))
    require("./compiled.cjs").run(path.join(root, "dist", "count-main.cjs"));
  else import("../dist/main.js");
} else {
  console.error(`Plenum is not built. Run \`npm run build\` in ${root}.`);
  process.exitCode = 1;
}
