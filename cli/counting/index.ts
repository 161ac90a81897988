import type { Command } from "commander";
import { CountError } from "@/lib/count/errors";
import { FormatError } from "@/lib/formats/errors";
import { runCount, runVacancy } from "./commands";
import { addCountFlags, addVacancyFlags } from "./flags";

/** Expected failures end with their message alone. Anything else is a bug, and keeps its stack. */
function explaining<Flags>(run: (file: string, flags: Flags) => Promise<void>): typeof run {
  return async (file, flags) => {
    try {
      await run(file, flags);
    } catch (error) {
      if (!(error instanceof CountError || error instanceof FormatError)) throw error;
      console.error(`error: ${error.message}`);
      process.exitCode = 1;
    }
  };
}

export function registerCountingCommands(program: Command): void {
  addCountFlags(program.command("count <file>"))
    .description("count a ballot file; needs no database")
    .action(explaining(runCount));
  addVacancyFlags(program.command("vacancy <file>"))
    .description("fill vacancies from the original ballot file; needs no database")
    .action(explaining(runVacancy));
}
