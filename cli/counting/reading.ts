import { InvalidArgumentError, Option, type Command } from "commander";
import type { BallotType } from "@/lib/count";
import { ColumnsNeeded, ContestNeeded, FormatError, readBallotFile } from "@/lib/formats";
import type { BallotFile, ColumnRole, ReadOptions } from "@/lib/formats";
import { readBytes } from "./files";

export interface ReadFlags {
  contest?: string;
  overvote?: "skip" | "exhaust";
  encoding?: string;
  column?: Record<number, ColumnRole>;
  name?: Record<string, string | null>;
}

function parseColumn(text: string, earlier: ReadFlags["column"]): ReadFlags["column"] {
  const match = /^([1-9]\d*)=(?:rank:([1-9]\d*)|candidate:(.+)|(count)|nothing)$/s.exec(text);
  if (!match) throw new InvalidArgumentError("Write it as 3=rank:1, 3=candidate:NAME, 3=count or 3=nothing.");
  const [, column, rank, name, count] = match;
  const other: ColumnRole = name ? { holds: "candidate", name } : { holds: count ? "count" : "nothing" };
  return { ...earlier, [column]: rank ? { holds: "rank", rank: Number(rank) } : other };
}

function parseName(text: string, earlier: ReadFlags["name"]): ReadFlags["name"] {
  const match = /^(.+)=([^=]*)$/s.exec(text);
  if (!match) throw new InvalidArgumentError('Write it as "OLD=NEW", or "OLD=" to drop the name.');
  return { ...earlier, [match[1]]: match[2] || null };
}

export function addReadFlags(command: Command): Command {
  return command
    .optionsGroup("Reading the file:")
    .option("--contest <which>", "the name or number of the contest, in a file with several")
    .addOption(new Option("--overvote <how>", "(default: skip)").choices(["skip", "exhaust"]))
    .option("--encoding <name>", "the code page of a file that is not Unicode, such as windows-1250")
    .option("--column <n=role>", "rank:R, candidate:NAME, count or nothing; repeatable", parseColumn)
    .option("--name <old=new>", "rename or merge a candidate, or drop them with old=; repeatable", parseName);
}

export function readOptions(flags: ReadFlags): ReadOptions {
  const { contest, overvote, encoding, column: columns, name: names } = flags;
  return Object.fromEntries(
    Object.entries({ contest, overvote, encoding, columns, names }).filter(
      ([, value]) => value !== undefined,
    ),
  );
}

/** Reads a ballot file, and names the flag that answers any question that it raises. */
export async function openBallotFile(
  path: string,
  options: ReadOptions,
  ballot?: BallotType,
): Promise<BallotFile> {
  try {
    return await readBallotFile(readBytes(path), { ...options, ballot });
  } catch (error) {
    if (error instanceof ContestNeeded) throw new FormatError(`${error.message} Give it with --contest.`);
    if (!(error instanceof ColumnsNeeded)) throw error;
    throw new FormatError(
      `${error.message} To say what a column holds, give --column N=rank:R, N=candidate:NAME, N=count or N=nothing.`,
    );
  }
}
