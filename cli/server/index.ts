import { type Command, InvalidArgumentError } from "commander";
import type { Flags } from "./lifecycle";
import type { DetailFlags } from "./organisations";
import type { Parts } from "./serve";

// The actions are imported on demand, so that counting never pays for loading the server.

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError("A port is a whole number from 0 to 65535.");
}

function parseProcesses(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= 64) return Number(text);
  throw new InvalidArgumentError("It must be a whole number from 1 to 64.");
}

function parseText(text: string): string {
  if (text.trim()) return text;
  throw new InvalidArgumentError("It must not be empty.");
}

function withData(command: Command): Command {
  return command.option("--data <dir>", "the data folder (default: PLENUM_DATA, or ./data)", parseText);
}

function withAddress(command: Command): Command {
  return withData(command)
    .option("--port <number>", "the port; 0 picks a free one (default: PORT, or 3000)", parsePort)
    .option("--host <address>", "the address to listen on (default: PLENUM_HOST, or localhost)", parseText)
    .option(
      "--processes <number>",
      "how many web processes share the port (default: PLENUM_WEB_PROCESSES, or 1)",
      parseProcesses,
    )
    .option("--dev", "compile pages as they change, for working on Plenum");
}

function serving(parts: Parts): (flags: Flags) => Promise<void> {
  return async (flags) => (await import("./serve")).serve(parts, flags);
}

function withDetails(command: Command): Command {
  return withData(command)
    .option("--email <address>", "where voters write, and the Reply-To of its mail")
    .option("--contact <text>", "other ways to reach it")
    .option("--logo <file>", "a JPEG, PNG or WebP picture")
    .option("--colour <hex>", "for links and buttons, such as 14567a")
    .option("--privacy-notice <text>", "what it does with voters' details");
}

function registerOrganisationCommands(program: Command): void {
  const load = (): Promise<typeof import("./organisations")> => import("./organisations");
  const group = program
    .command("organisation")
    .description('manage organisations, each named by its name, its id or "default"');
  withData(group.command("list"))
    .description("list each organisation with its id and its members")
    .action(async (flags: Flags) => (await load()).list(flags));
  withDetails(group.command("add <name>"))
    .description("create an organisation, and print its id")
    .action(async (name: string, flags: DetailFlags) => (await load()).add(name, flags));
  withDetails(group.command("edit <organisation>").option("--name <name>", "its name"))
    .description("change the details that are given; an empty value removes one")
    .action(async (named: string, flags: DetailFlags) => (await load()).edit(named, flags));
  withData(group.command("add-member <organisation> <email>"))
    .description("make someone an administrator in it, and print a one-time link")
    .action(async (named: string, email: string, flags: Flags) =>
      (await load()).addMember(named, email, flags),
    );
  withData(group.command("remove-member <organisation> <email>"))
    .description("end someone's membership")
    .action(async (named: string, email: string, flags: Flags) =>
      (await load()).removeMember(named, email, flags),
    );
}

export function registerServerCommands(program: Command): void {
  withAddress(program.command("serve"))
    .description("run the database, the web app and the worker")
    .action(serving({ web: true, worker: true }));
  withAddress(program.command("web"))
    .description("run the web app alone")
    .action(serving({ web: true, worker: false }));
  program
    .command("web-process", { hidden: true })
    .action(async () => (await import("./processes/web-process")).serveAsWebProcess());
  withData(program.command("worker"))
    .option("--port <number>", "answer /api/health on this port (default: listen on none)", parsePort)
    .option("--host <address>", "the address of that port (default: PLENUM_HOST, or localhost)", parseText)
    .description("run the worker alone")
    .action(serving({ web: false, worker: true }));

  withData(program.command("backup"))
    .argument("<file>", "the file to write", parseText)
    .description("save the whole database to a file, even while Plenum runs")
    .action(async (file: string, flags: Flags) => (await import("./backup")).backup(file, flags));
  withData(program.command("restore"))
    .argument("<file>", "a file that `plenum backup` wrote", parseText)
    .description(
      "load a backup into a new data folder or an empty database, given the original server secret",
    )
    .action(async (file: string, flags: Flags) => (await import("./backup")).restore(file, flags));

  const admin = program.command("admin").description("manage accounts");
  withData(admin.command("add <email>"))
    .description(
      "create or recover an administrator, and print a one-time link that also removes their second factors",
    )
    .action(async (email: string, flags: Flags) => (await import("./accounts")).add(email, flags));
  withData(admin.command("recover <email>"))
    .description("print a one-time link to reset any account's password, leaving its rights unchanged")
    .option("--second-factors", "make the link remove the account's second factors too")
    .action(async (email: string, flags: Flags) => (await import("./accounts")).recover(email, flags));

  registerOrganisationCommands(program);

  withData(program.command("token <email>"))
    .description("print a new API token for an account")
    .option("--revoke", "revoke all the account's tokens instead")
    .action(async (email: string, flags: Flags) => (await import("./accounts")).token(email, flags));
}
