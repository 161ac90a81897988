import { runTool } from "./lib/run.js";

// Generating never runs the native schema engine. Naming any file as the engine stops Prisma downloading it.
runTool("prisma/build/index.js", ["generate", "--no-hints"], {
  PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
  PRISMA_HIDE_UPDATE_MESSAGE: "1",
});
