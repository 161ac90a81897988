import { Command } from "commander";
import { registerCountingCommands } from "./counting";

// The commands that need no database, built as one CommonJS file: Node's module loader would cost more than a small count.
const program = new Command("plenum");
registerCountingCommands(program);
// Once all is written, there is no need to wait for Node to finish compiling and to free its heap.
process.once("beforeExit", () => process.exit());
void program.parseAsync();
