import { Command } from "commander";
import { registerCountingCommands } from "./counting";

// The commands that need no database, built as one CommonJS file: Node's module loader would cost more than a small count.
const program = new Command("plenum");
registerCountingCommands(program);
void program.parseAsync();
