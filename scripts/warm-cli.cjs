// Counts an example, and saves the code that this compiled for the command's later starts.
const path = require("node:path");
const { run } = require("../bin/compiled.cjs");

const root = path.join(__dirname, "..");
process.argv.splice(2, Infinity, "count", path.join(root, "examples", "town.blt"));
process.on("exit", run(path.join(root, "dist", "count-main.cjs")).save);
