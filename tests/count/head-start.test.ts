// The command runs each loop's first calls in WebAssembly. Here every call goes there, and must do as JavaScript does.
import { createRequire } from "node:module";
import { build } from "esbuild";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { count } from "@/lib/count";
import { readBlt } from "@/lib/formats/blt/read";
import { compiledLoops, headStartPlugin } from "../../scripts/lib/head-start.js";
import { translateLoops } from "../../scripts/lib/loops-source.js";
import { toBase64Wasm } from "../../scripts/lib/wasm.js";
import { council, elections, forAll, lettered, pollOf } from "./elections";
import { spatialBallots, STEP_LIMIT_CASES } from "./step-limit-cases";

afterEach(() => vi.restoreAllMocks());

async function bundled(limits) {
  const { outputFiles } = await build({
    stdin: {
      contents:
        'export { count } from "@/lib/count/count"; export { readBlt } from "@/lib/formats/blt/read";',
      resolveDir: process.cwd(),
    },
    bundle: true,
    platform: "node",
    packages: "external",
    write: false,
    plugins: [headStartPlugin(limits)],
  });
  const module = { exports: {} };
  new Function("module", "require", outputFiles[0].text)(module, createRequire(import.meta.url));
  return module.exports;
}

/** The names of the functions that are called in any WebAssembly that starts from now on. */
function watchCalls() {
  const [called, { Instance }] = [new Set(), WebAssembly];
  vi.spyOn(WebAssembly, "Instance").mockImplementation(function (...given) {
    const watched = Object.entries(new Instance(...given).exports).map(([name, run]) => [
      name,
      (...numbers) => (called.add(name), run(...numbers)),
    ]);
    return { exports: Object.fromEntries(watched) };
  });
  return called;
}

/** A certificate holds the prices, so equal ones show that the floating point agrees too. */
async function certified(counter, election) {
  let certificate;
  const result = await counter(pollOf(election), election.rules, {
    onCertificate: (made) => (certificate = made),
  });
  return { result, certificate };
}

const ALWAYS = { bytesToStart: 0, leastBytes: 0, calls: -1 };
const ballots = spatialBallots(20, 14_000, 16, 0.3, 7);
const city = { candidates: lettered(20), ballots, rules: council(7) };
const cityFile = [
  "20 7",
  ...ballots.map(
    ({ weight, candidates }, at) => `${weight} ${candidates.join(" ")} 0${at % 5000 ? "" : " # é"}`,
  ),
  "3 0\n1 2 2 0\n0",
  ...city.candidates.map(({ name }) => `"${name}"`),
].join("\n");

test("every compiled loop gives the results and certificates that JavaScript does", async () => {
  const called = watchCalls();
  const compiled = await bundled(ALWAYS);
  const agree = async (election) =>
    expect(await certified(compiled.count, election)).toEqual(await certified(count, election));
  await forAll(elections({ mostCandidates: 9, mostBallots: 40 }), 200, agree);
  const heavy = (election, factor) => ({
    ...election,
    ballots: election.ballots.map((ballot, at) => ({ ...ballot, weight: ballot.weight * factor + at })),
  });
  await forAll(fc.tuple(elections({ rules: ["monroe"] }), fc.constant(2 ** 27)), 40, ([one, factor]) =>
    agree(heavy({ ...one, rules: { ...one.rules, unranked: undefined } }, factor)),
  );
  for (const election of STEP_LIMIT_CASES.filter(({ rules }) => rules.stepLimit === 150))
    await agree(election);
  expect(await compiled.count(pollOf(city), city.rules)).toEqual(await count(pollOf(city), city.rules));
  expect(JSON.stringify(await compiled.readBlt(cityFile, {}))).toBe(
    JSON.stringify(await readBlt(cityFile, {})),
  );

  const { entries } = await compiledLoops();
  expect(entries.map(({ name }) => name).filter((name) => !called.has(name))).toEqual([]);
}, 60_000);

test("a count may change from WebAssembly to JavaScript at any call, or do without it", async () => {
  const election = STEP_LIMIT_CASES.find(({ name }) => name === "two winners each, 500 steps");
  const due = await certified(count, election);
  const called = watchCalls();
  expect(await certified((await bundled({})).count, election)).toEqual(due);
  expect(called.size).toBe(0);
  expect(await certified((await bundled({ ...ALWAYS, calls: 7 })).count, election)).toEqual(due);
  expect(called.size).toBeGreaterThan(0);
  const refused = vi.spyOn(WebAssembly, "Module").mockImplementation(function () {
    throw new Error("No WebAssembly");
  });
  expect(await certified((await bundled(ALWAYS)).count, election)).toEqual(due);
  expect(refused).toHaveBeenCalledOnce();
});

test.each([
  ["an argument that cannot be copied", "(ids: number[]): void {}", "cannot take a number[]"],
  ["a fraction in a whole number", "(half: number): Int { let sum = 0; sum += half; return sum; }", "'f64'"],
  ["a function that was not carried over", "(x: number): number { return Math.log(x); }", "'log'"],
])("the build refuses %s", async (_, rest, message) => {
  const compile = async () =>
    toBase64Wasm(
      translateLoops([["a-loops.ts", `/** @compiled */\nexport function loop${rest}`]]).program,
      "It",
    );
  await expect(compile()).rejects.toThrow(message);
});
