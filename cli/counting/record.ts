import { createHash, randomBytes } from "node:crypto";
import { unpackBallots, type CountResult } from "@/lib/count";
import { FormatError, type BallotFile } from "@/lib/formats";
import { verifyRecord, writeRecord, zipRecord, type RecordContent, type Stage } from "@/lib/record";
import { isSameFile } from "./files";
import { writeWhole } from "./write-whole";
import { printable } from "./report";
import { certified, redoStages, type Earlier, type Run } from "./stages";

function contentOf(file: BallotFile, stages: Stage[]): RecordContent {
  const { candidates, rules, seed, ballots } = stages[0].result;
  const title = file.title?.toWellFormed() || "Election";
  const defaultSeed = createHash("sha256").update(ballots.digest).update(JSON.stringify(rules)).digest("hex");
  return {
    kind: "file",
    rules: { id: "file", title, contests: [{ id: "1", title, rules, candidates }] },
    seed: seed === defaultSeed ? null : seed,
    contests: [{ ballots: unpackBallots(file.ballots), stages }],
  };
}

/** Runs a count or a vacancy, and writes its record once that has passed the verifier. */
export async function recordCount(
  target: string,
  inputs: (string | undefined)[],
  file: BallotFile,
  run: Run,
  earlier?: Earlier,
): Promise<CountResult> {
  if (inputs.some((input) => input !== undefined && isSameFile(input, target)))
    throw new FormatError(`${target} is a file being read. Choose another name for the record.`);
  const { result, certificate } = await certified(run);
  if (!certificate) {
    const cause = result.status === "stopped" ? "was stopped early" : "waits for a public draw (see --draw)";
    console.error(`error: No record was written, since the count ${cause}.`);
    process.exitCode = 1;
    return result;
  }
  const stages = [...(earlier ? await redoStages(file, earlier) : []), { result, certificate }];
  const files = await writeRecord(contentOf(file, stages), randomBytes(32));
  const { failure, digests } = await verifyRecord(files, {}, undefined, { mostWork: Infinity });
  if (failure)
    throw new FormatError(`The count failed its own check, so no record was written. ${failure.text}`);
  writeWhole(target, [zipRecord(files)]);
  console.error(
    [
      `Wrote the record ${printable(target)}. Check it with plenum verify.`,
      "It is signed with a key made for it alone, which says nothing of who counted.",
      `To let others tell it from any other record, publish the key's fingerprint: ${digests.key}`,
    ].join("\n"),
  );
  return result;
}
