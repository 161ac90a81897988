import { beforeEach, expect, it, onTestFinished, vi } from "vitest";
import { db, pool } from "@/lib/platform/database";
import { enqueue } from "@/lib/platform/jobs";
import { startWorker, type Task } from "@/lib/platform/worker";
import { useDatabase } from "@/tests/support/database";

useDatabase();
beforeEach(() => pool().query("DELETE FROM graphile_worker._private_jobs"));

const PATIENCE = { timeout: 60_000 };
const queued = async () => (await pool().query("SELECT * FROM graphile_worker._private_jobs")).rows;

async function work(tasks: Record<string, Task>) {
  onTestFinished((await startWorker(tasks)).stop);
}

it("queues nothing when the transaction fails", async () => {
  const failing = db().$transaction(async (tx) => {
    await enqueue(tx, "greet", {});
    throw new Error("changed my mind");
  });
  await expect(failing).rejects.toThrow("changed my mind");
  expect(await queued()).toEqual([]);
});

it("replaces a waiting job that has the same key", async () => {
  const runAt = new Date("2100-01-02T03:04:05Z");
  await enqueue(db(), "greet", { n: 1 }, { jobKey: "one", runAt });
  await enqueue(db(), "greet", { n: 2 }, { jobKey: "one", runAt });
  expect(await queued()).toMatchObject([{ payload: { n: 2 }, run_at: runAt }]);
});

it("resumes a dead worker's job, and leaves a live worker's alone", async () => {
  const started: unknown[] = [];
  let finish = () => {};
  const finished = new Promise<void>((resolve) => (finish = resolve));
  const tasks = { slow: (payload: unknown) => (started.push(payload), finished) };
  await enqueue(db(), "slow", { holder: "live" });
  await work(tasks);
  onTestFinished(() => finish());
  await vi.waitFor(() => expect(started).toHaveLength(1), PATIENCE);

  // What a killed worker leaves behind. Both locks are old, so only liveness tells them apart.
  await db().$transaction(async (tx) => {
    await enqueue(tx, "slow", { holder: "dead" });
    await tx.$executeRaw`UPDATE graphile_worker._private_jobs
      SET locked_by = coalesce(locked_by, 'pool-dead'), locked_at = now() - interval '1 minute'`;
  });
  await work(tasks);
  await vi.waitFor(() => expect(started).toContainEqual({ holder: "dead" }), PATIENCE);
  finish();
  await vi.waitFor(async () => expect(await queued()).toEqual([]), PATIENCE);
  expect(started).toEqual([{ holder: "live" }, { holder: "dead" }]);
});

it("interrupts a long job on stopping, and keeps it for the next worker", async () => {
  const slow = vi.fn<Task>((_payload, signal) => new Promise((_, reject) => (signal!.onabort = reject)));
  await enqueue(db(), "slow", {});
  const worker = await startWorker({ slow });
  await vi.waitFor(() => expect(slow).toHaveBeenCalled(), PATIENCE);
  await worker.stop();
  expect(await queued()).toMatchObject([{ locked_by: null, attempts: 1 }]);
});
