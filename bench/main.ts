import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import path from "node:path";
import { compare } from "./compare";
import { cambridge, large, scaling, wards } from "./count";
import { erasure } from "./erasure";
import { load } from "./load";
import { contests } from "./load/contests";
import { pages } from "./load/pages";
import type { Benchmark } from "./measure";
import { million, millionSealed } from "./million";
import { printing } from "./printing";
import { proof } from "./proof";
import { release } from "./release";
import { returns } from "./returns";
import { roll } from "./roll";
import { sealedCambridge, sealing } from "./sealing";
import { sealingCasts } from "./sealing/casts";
import { sealingPage } from "./sealing/page";

const BENCHMARKS: Record<string, Benchmark> = {
  wards,
  cambridge,
  compare,
  large,
  release,
  scaling,
  proof,
  load,
  pages,
  contests,
  roll,
  printing,
  returns,
  erasure,
  sealing,
  "sealing-cambridge": sealedCambridge,
  "sealing-casts": sealingCasts,
  "sealing-page": sealingPage,
  million,
  "million-sealed": millionSealed,
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${Object.keys(BENCHMARKS).join(", ")}.`);
  process.exit(1);
}

const printRow = (...cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);
const scratch = mkdtempSync(path.join(tmpdir(), "plenum-bench-"));
try {
  console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model}\n`);
  printRow("Work", "Plenum", "Baseline", "Ratio");
  printRow(...Array<string>(4).fill("---"));
  for (const name of asked.length > 0 ? asked : Object.keys(BENCHMARKS)) {
    for await (const { work, measured, baseline = "", ratio = "" } of BENCHMARKS[name](scratch)) {
      printRow(work, measured, baseline, ratio);
    }
  }
} finally {
  rmSync(scratch, { recursive: true });
}
