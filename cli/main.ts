import { Command } from "commander";
import manifest from "@/package.json";
import { registerCountingCommands } from "./counting";
import { registerServerCommands } from "./server";

const program = new Command("plenum").description(manifest.description).version(manifest.version);

registerServerCommands(program);
registerCountingCommands(program);

await program.parseAsync();
