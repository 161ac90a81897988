import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const PURE = ["tests/{count,formats}/**/*.test.ts"];
const COUNTING_COMMANDS = ["tests/cli/count*.test.ts"];
const BUILD_CLI = "tests/support/build-cli.ts";

export default defineConfig({
  resolve: { alias: { "@": fileURLToPath(new URL(".", import.meta.url)).replace(/[\\/]$/, "") } },
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    env: { PLENUM_LOG_LEVEL: "silent" },
    projects: [
      { extends: true, test: { name: "pure", include: PURE } },
      { extends: true, test: { name: "command", include: COUNTING_COMMANDS, globalSetup: BUILD_CLI } },
      {
        extends: true,
        test: {
          name: "database",
          include: ["tests/**/*.test.ts"],
          exclude: [...PURE, ...COUNTING_COMMANDS, "tests/browser/**"],
          globalSetup: [BUILD_CLI, "tests/support/start-postgres.ts"],
        },
      },
    ],
  },
});
