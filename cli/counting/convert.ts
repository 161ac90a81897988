import path from "node:path";
import { FormatError } from "@/lib/formats";
import { limitsOf } from "@/lib/formats/options";
import { EXPORT_FORMATS, isExportFormat, writeBallotExport } from "@/lib/formats/write";
import { isSameFile } from "./files";
import { writeWhole } from "./write-whole";
import type { ConvertFlags } from "./flags";
import { openBallotFile, readOptions } from "./reading";
import { describeReading, printable } from "./report";

export async function runConvert(source: string, target: string, flags: ConvertFlags): Promise<void> {
  const format = path.extname(target).slice(1).toLowerCase();
  if (!isExportFormat(format)) {
    const endings = Object.keys(EXPORT_FORMATS).map((ending) => `.${ending}`);
    throw new FormatError(
      `The name ${target} does not say which format to write. End it in ${endings.join(", ")}.`,
    );
  }
  if (isSameFile(source, target))
    throw new FormatError(`${target} is the file being read. Choose another name.`);
  const limits = limitsOf(flags);
  const file = await openBallotFile(source, { ...(await readOptions(flags)), ...limits }, flags.ballot);
  const ballotType = flags.ballot ?? file.ballotType ?? "ranked";
  const { pieces, notes } = writeBallotExport(format, {
    ...file,
    ballotType,
    seats: flags.seats ?? file.seats,
  });
  writeWhole(target, pieces);
  if (file.writeIns && Object.keys(limits).length === 0)
    notes.push("Write-ins are not written. If the ballot has a limit, convert with --max-marks or --votes.");
  const summary = `Wrote ${target} as ${EXPORT_FORMATS[format].label}: ${ballotType} ballots, ${file.candidates.length} candidates.`;
  console.error([...describeReading(file), ...notes, summary].map(printable).join("\n"));
}
