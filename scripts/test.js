import { prepare } from "./lib/prepare.js";
import { runTool } from "./lib/run.js";

prepare();
runTool("vitest/vitest.mjs", ["run"]);
runTool("@playwright/test/cli.js", ["test"]);
