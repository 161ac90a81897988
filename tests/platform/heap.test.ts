import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, test } from "vitest";
import { giveBackGarbage } from "@/lib/platform/heap";

test("a large process collects its garbage on request", async () => {
  const held = [Buffer.alloc(400 * 2 ** 20, 1)];
  const garbage = new WeakRef(held[0].buffer);
  await nextTurn();
  held.pop();
  expect(garbage.deref()).toBeDefined();
  // A WeakRef keeps its target until the turn ends.
  await nextTurn();
  giveBackGarbage();
  expect(garbage.deref()).toBeUndefined();
});
