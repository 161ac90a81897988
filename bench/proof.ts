import { readFileSync, statSync } from "node:fs";
import path from "node:path";
import { count, unpackBallots, type BallotType } from "@/lib/count";
import { readBallotFile } from "@/lib/formats";
import { checkContest, type Certificate } from "@/lib/proof";
import { compactCertificate } from "@/lib/record";
import { inCorpus } from "./count";
import { countArguments, duration, runNode, timed, type Figure } from "./measure";

const SYNTHETIC = [
  { shape: "spatial 10000 50 25 12", ballot: "approval" },
  { shape: "spatial 5000 100 50 15", ballot: "approval" },
  { shape: "spatial 5000 200 100 20", ballot: "ranked" },
  { shape: "uniform 2000 24 9 24", ballot: "ranked" },
  { shape: "uniform 2000 30 12 30", ballot: "ranked" },
  { shape: "spatial 100000 50 25 12", ballot: "ranked" },
  { shape: "spatial 1000000 30 9 10", ballot: "ranked" },
] as const;

async function* countAndCheck(work: string, bytes: Uint8Array, ballot: BallotType): AsyncGenerator<Figure> {
  const file = await readBallotFile(bytes, { ballot });
  const made: Certificate[] = [];
  const levels = [{ name: "Council", seats: file.seats ?? 1 }];
  const counting = await timed(() =>
    count(file, { ballot, levels }, { onCertificate: (one) => made.push(one) }),
  );
  const result = counting.value;
  const certificate = compactCertificate(made[0]);
  const checking = await timed(() =>
    checkContest({
      candidates: file.candidates,
      rules: result.rules,
      ballots: unpackBallots(file.ballots),
      stages: [{ result, certificate }],
    }),
  );
  const ratio = checking.seconds / counting.seconds;
  yield {
    work: `Checking ${work}`,
    measured: duration(checking.seconds),
    baseline: `${duration(counting.seconds)}, the count`,
    ratio: `${ratio.toFixed(2)} times as long`,
  };
  if (certificate.format === 1) return;
  const [packed, plain] = [certificate, made[0]].map((one) => JSON.stringify(one).length / 1e6);
  yield {
    work: `The certificate of ${work}`,
    measured: `${packed.toFixed(2)} MB`,
    baseline: `${plain.toFixed(1)} MB, in format 1`,
    ratio: `${(plain / packed).toFixed(0)} times smaller`,
  };
}

function recordSize(file: string, scratch: string): Figure {
  const record = path.join(scratch, "record.zip");
  runNode(countArguments(file, "--record", record));
  const [megabytes, source] = [record, file].map((one) => statSync(one).size / 1e6);
  return {
    work: "The record of Cambridge 2023",
    measured: `${megabytes.toFixed(2)} MB`,
    baseline: `${source.toFixed(2)} MB, its ballot file`,
    ratio: `${(megabytes / source).toFixed(1)} times as large`,
  };
}

export async function* proof(scratch: string): AsyncGenerator<Figure> {
  const cambridge = inCorpus("elections/cambridge-2023.blt");
  const generator = inCorpus("synthesize");
  if (!cambridge || !generator) return;
  yield* countAndCheck("Cambridge 2023", readFileSync(cambridge), "ranked");
  for (const { shape, ballot } of SYNTHETIC) {
    const bytes = Buffer.from(runNode([generator, ...shape.split(" ")]).stdout);
    yield* countAndCheck(`\`${shape}\`, ${ballot}`, bytes, ballot);
  }
  yield recordSize(cambridge, scratch);
}
