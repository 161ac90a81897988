import { prepare } from "./lib/prepare.js";

prepare({ web: !["--dev", "--help", "-h"].some((flag) => process.argv.includes(flag)) });

// In this same process, so that signals reach the server.
process.argv.splice(2, 0, "serve");
await import("../bin/plenum.cjs");
