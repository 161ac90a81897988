import { rmSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { afterAll, beforeAll, expect, it, vi } from "vitest";
import { runInKeptThread } from "@/lib/platform/kept-thread";
import { temporaryFolder } from "@/tests/support/server";

const THREAD = `
import { threadId } from "node:worker_threads";
import { answerTasks } from "./lib/platform/thread-tasks";
answerTasks(async (task, report) => {
  report(task);
  if (task === "throw") throw new Error("broken");
  if (task === "exit") process.exit();
  if (task === "spin") for (;;);
  if (task === "hoard") globalThis.hoard = new WebAssembly.Memory({ initial: 4096 });
  if (task === "fill") for (const all = []; ; ) all.push(new Array(1000).fill(0.5));
  return threadId;
});`;

const folder = temporaryFolder();
const outfile = path.join(folder, "thread.mjs");
const run = (task: string, watch = {}, isSound?: () => boolean) =>
  runInKeptThread<number, string>(path.relative("dist", outfile), task, watch, isSound);

beforeAll(async () => {
  const stdin = { contents: THREAD, resolveDir: process.cwd() };
  await build({ stdin, outfile, bundle: true, platform: "node", format: "esm" });
});
afterAll(() => rmSync(folder, { recursive: true }));

it("gives one task after another to the same thread, and each only its own progress", async () => {
  const [first, second] = [vi.fn(), vi.fn()];
  expect(await run("a", { onProgress: first })).toBe(await run("b", { onProgress: second }));
  expect([first.mock.calls, second.mock.calls]).toEqual([[["a"]], [["b"]]]);
});

it("never makes a task wait for another", async () => {
  await run("a");
  expect(new Set(await Promise.all([run("a"), run("b"), run("c")])).size).toBe(3);
});

it.each([
  ["throw", "broken"],
  ["exit", "ended without a result"],
])("starts afresh after a task that does %s", async (task, message) => {
  const before = await run("a");
  await expect(run(task)).rejects.toThrow(message);
  expect(await run("a")).not.toBe(before);
});

it("ends a thread that is aborted", async () => {
  const [before, stop] = [await run("a"), new AbortController()];
  await expect(run("spin", { signal: stop.signal, onProgress: () => stop.abort() })).rejects.toThrow("abort");
  expect(await run("a")).not.toBe(before);
});

it("keeps no thread that holds much memory, or whose answer is unsound", async () => {
  expect(await run("hoard")).not.toBe(await run("a"));
  expect(await run("a", {}, () => false)).not.toBe(await run("a"));
});

it("holds a task to its own limits, whatever thread is waiting", async () => {
  const [before, limits] = [await run("a"), { maxOldGenerationSizeMb: 16 }];
  expect(await run("a", { limits })).not.toBe(before);
  await expect(run("fill", { limits })).rejects.toMatchObject({ code: "ERR_WORKER_OUT_OF_MEMORY" });
});

it("ends a thread that is left idle", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout"] });
  try {
    const watch = { limits: { stackSizeMb: 4 } };
    const before = await run("a", watch);
    vi.runAllTimers();
    expect(await run("a", watch)).not.toBe(before);
  } finally {
    vi.useRealTimers();
  }
});
