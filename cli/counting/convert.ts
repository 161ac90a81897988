import path from "node:path";
import { FormatError } from "@/lib/formats";
import { BALLOT_FORMATS, isBallotFormat, writeBallotFile } from "@/lib/formats/write";
import { isSameFile, writeWhole } from "./files";
import type { ConvertFlags } from "./flags";
import { openBallotFile, readOptions } from "./reading";
import { describeReading, printable } from "./report";

export async function runConvert(source: string, target: string, flags: ConvertFlags): Promise<void> {
  const format = path.extname(target).slice(1).toLowerCase();
  if (!isBallotFormat(format)) {
    const endings = Object.keys(BALLOT_FORMATS).map((ending) => `.${ending}`);
    throw new FormatError(
      `The name ${target} does not say which format to write. End it in ${endings.join(", ")}.`,
    );
  }
  if (isSameFile(source, target))
    throw new FormatError(`${target} is the file being read. Choose another name.`);
  const file = await openBallotFile(source, readOptions(flags), flags.ballot);
  const ballotType = flags.ballot ?? file.ballotType ?? "ranked";
  const { pieces, notes } = writeBallotFile(format, {
    ...file,
    ballotType,
    seats: flags.seats ?? file.seats,
  });
  writeWhole(target, pieces);
  const summary = `Wrote ${target} as ${BALLOT_FORMATS[format].label}: ${ballotType} ballots, ${file.candidates.length} candidates.`;
  console.error([...describeReading(file), ...notes, summary].map(printable).join("\n"));
}
