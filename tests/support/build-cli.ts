import { execFileSync } from "node:child_process";

export default function buildCli() {
  execFileSync(process.execPath, ["scripts/build-cli.js"], { stdio: "inherit" });
}
