import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { build } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { environment } from "@/tests/support/server";

// Inside the project, so that it finds the packages.
const SCRIPT = "node_modules/.cache/plenum/limit-cases.mjs";
const KILL_AFTER_MS = 100_000;

beforeAll(async () => {
  const entryPoints = ["tests/hardening/limit-cases.ts"];
  await build({
    entryPoints,
    outfile: SCRIPT,
    bundle: true,
    platform: "node",
    format: "esm",
    packages: "external",
  });
});

/** Fails if the process passes its heap or its time. */
async function expectWithin(heapMegabytes: number, outcomes: Record<string, string>) {
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [`--max-old-space-size=${heapMegabytes}`, SCRIPT, ...Object.keys(outcomes)],
    {
      env: environment({ PLENUM_PACKAGE_ROOT: process.cwd() }),
      timeout: KILL_AFTER_MS,
      killSignal: "SIGKILL",
    },
  );
  expect(stdout.trim().split("\n")).toEqual(
    Object.values(outcomes).map((text) => expect.stringContaining(text)),
  );
}

test("an election is read up to each limit, and refused by name however far past it", () =>
  expectWithin(256, {
    "the largest election": "500 read",
    "201 candidates": "at most 200 candidates",
    "101 seats": "at most 100 seats",
    "501 contests": "at most 500 contests",
    "millions of contests": "at most 500 contests",
    "millions of candidates": "at most 200 candidates",
    "millions of levels": "at most 100 seats",
  }));

test("a file is read up to each limit, and refused by name past it", () =>
  expectWithin(128, {
    "2,000,000 ballots": "2000000 read",
    "2,000,001 ballots": "limit of 2000000 ballots",
    "a ballot file past 200 MB": "limit of 200 MB",
    "a roll past 200 MB": "limit of 200 MB",
    "a workbook past 200 MB unpacked": "Unpacked, the workbook passes the limit of 200 MB",
    "a workbook that understates its size": "damaged",
  }));

test("reading a roll stops at the limit on voters", () =>
  expectWithin(768, { "a roll of ten million": "at most 2,000,000 voters" }));
