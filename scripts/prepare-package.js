// npm's `prepare` hook, which builds what `npm pack` and an install from a git URL ship.
import path from "node:path";
import { buildLibrary, prepare } from "./lib/prepare.js";
import { root } from "./lib/run.js";

const { INIT_CWD: startedIn = root, npm_command: command } = process.env;
const isInsideClone = path.join(startedIn, path.sep).startsWith(root);

// npm also runs this hook for `npm install`, `npm ci` and `npx plenum` in a clone, which must not wait for a build.
if (["pack", "publish"].includes(command) || !isInsideClone) {
  prepare();
  buildLibrary();
}
