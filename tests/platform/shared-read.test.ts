import { afterEach, expect, test, vi } from "vitest";
import { sharedRead } from "@/lib/platform/shared-read";

afterEach(() => vi.useRealTimers());

test("a crowd shares one read, which is kept for as long as its value asks", async () => {
  vi.useFakeTimers();
  let reads = 0;
  const ask = (key) =>
    sharedRead(
      key,
      async () => ++reads,
      (value) => (value === 2 ? 1000 : 0),
    );
  expect(await Promise.all([ask("a"), ask("a")])).toEqual([1, 1]);
  expect([await ask("a"), await ask("a"), await ask("b")]).toEqual([2, 2, 3]);
  vi.advanceTimersByTime(1000);
  expect(await ask("a")).toBe(4);
});

test("a read that failed is made again", async () => {
  await expect(sharedRead("c", () => Promise.reject(new Error("No database")))).rejects.toThrow(
    "No database",
  );
  expect(await sharedRead("c", async () => 1)).toBe(1);
});
