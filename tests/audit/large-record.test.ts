import { createHash } from "node:crypto";
import {
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  statSync,
  truncateSync,
} from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { sendDownload } from "@/app/_support/download";
import { exportPublicRecord, exportRecord, getLatestCheck, startCheck } from "@/lib/audit";
import { certifyElection } from "@/lib/lifecycle";
import { db } from "@/lib/platform/database";
import { unzipRecord, verifyRecord } from "@/lib/record";
import { useDatabase } from "@/tests/support/database";
import { tamper, votedElection } from "@/tests/support/elections";
import { runJobs } from "@/tests/support/jobs";

useDatabase();

const PLANTED = 2500;
const folder = mkdtempSync(path.join(tmpdir(), "plenum-large-"));
const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");
const bytesOf = async (download) => Buffer.from(await sendDownload(download).arrayBuffer());
const exports = (electionId) =>
  db().logEntry.findMany({ where: { electionId, action: "record.exported" }, orderBy: { sequence: "asc" } });

function openFiles() {
  return readdirSync("/proc/self/fd")
    .map((name) => `/proc/self/fd/${name}`)
    .filter(
      (link) => statSync(link, { throwIfNoEntry: false })?.isFile() && readlinkSync(link).startsWith(folder),
    );
}

describe.runIf(process.platform === "linux")("a record too large to hold", () => {
  let small, large;

  beforeAll(async () => {
    [small, large] = [await votedElection([[1], [2]]), await votedElection([[1], [2]])];
    for (const election of [small, large]) await election.closeAndCount();
    await certifyElection(large.admin, large.id);
    // Exporting checks nothing, so long rows that no voter cast make 10 MB quickly.
    await tamper(`UPDATE "Election" SET "ballotsAudience" = 'public' WHERE id = '${large.id}';
      DROP INDEX "Ballot_tracker_idx";
      INSERT INTO "Ballot" ("contestId", position, weight, candidates, "values", tracker)
      SELECT '${large.contestId}', 10 + n, 1, '{1}', '{1}', (SELECT string_agg(md5(n || '/' || k), '') FROM generate_series(1, 125) k)
      FROM generate_series(1, ${PLANTED}) n`);
    vi.stubEnv("TMPDIR", folder);
  });

  afterEach(() => {
    vi.useRealTimers();
    vi.stubEnv("TMPDIR", folder);
    expect([...openFiles(), ...readdirSync(folder)]).toEqual([]);
  });

  afterAll(() => {
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true });
  });

  test("waits on disk with no name and no readable ballot, and is the zip that was logged", async () => {
    const download = await exportRecord(large.admin, large.id);
    const [file] = openFiles();
    const stored = readFileSync(file);
    expect(readdirSync(folder)).toEqual([]);
    const response = sendDownload(download);
    const pieces: Uint8Array[] = [];
    for await (const piece of response.body as never as AsyncIterable<Uint8Array>) pieces.push(piece);
    const zip = Buffer.concat(pieces);
    expect(Math.max(...pieces.map(({ length }) => length))).toBeLessThan(2 ** 20);
    expect((await exports(large.id)).at(-1)!.details).toEqual({ sha256: sha256(zip) });

    const ballots = Buffer.from(unzipRecord(zip).get("contest-1/ballots.blt")!);
    expect(ballots.toString().match(/^1 1 0 # [\da-f]{4000}$/gm)).toHaveLength(PLANTED);
    expect(stored.length).toBeGreaterThanOrEqual(ballots.length + 0.99 * zip.length - 2 ** 23);
    expect(stored.includes(ballots.subarray(-1000, -900))).toBe(false);
    expect((await verifyRecord(zip)).checks.map(({ key }) => key)).toContain("signature");
  });

  test("is shared by public readers, and stays for one when the others leave", async () => {
    const [unstarted, head, gone, cut, kept] = await Promise.all(
      [1, 2, 3, 4, 5].map(() => exportPublicRecord(large.id)),
    );
    expect(openFiles()).toHaveLength(1);
    await sendDownload(unstarted).body!.cancel();
    sendDownload(head, new Request("http://localhost/", { method: "HEAD" }));
    sendDownload(gone, new Request("http://localhost/", { signal: AbortSignal.abort() }));
    const reader = sendDownload(cut).body!.getReader();
    await reader.read();
    await reader.cancel();
    expect(unzipRecord(await bytesOf(kept)).get("contest-1/ballots.blt")!.length).toBeGreaterThan(
      4000 * PLANTED,
    );
  });

  test("breaks off if its temporary file fails", async () => {
    const download = await exportRecord(large.admin, large.id);
    const [file] = openFiles();
    truncateSync(file, statSync(file).size - 2 ** 20);
    await expect(bytesOf(download)).rejects.toThrow("has become shorter");
  });

  test("is let go when nobody reads it, and a late reader gets a fault", async () => {
    const download = await exportRecord(large.admin, large.id);
    const pieces = download.pieces[Symbol.asyncIterator]();
    vi.useFakeTimers({ toFake: ["setTimeout"] });
    await pieces.next();
    await vi.advanceTimersByTimeAsync(9 * 60_000);
    expect(openFiles()).toHaveLength(1);
    await vi.advanceTimersByTimeAsync(60_000);
    await expect(pieces.next()).rejects.toThrow("went unread");
  });

  test("is refused, and not called unsound, where a small one needs no temporary folder", async () => {
    vi.stubEnv("TMPDIR", path.join(folder, "missing"));
    const before = await exports(large.id);
    await expect(exportRecord(large.admin, large.id)).rejects.toMatchObject({ code: "no-temporary-room" });
    expect(await exports(large.id)).toEqual(before);
    await startCheck(large.admin, large.id);
    await runJobs();
    expect(await getLatestCheck(large.admin, large.id)).toMatchObject({
      status: "failed",
      report: null,
      error: expect.stringContaining("temporary file"),
    });
    expect((await verifyRecord(await bytesOf(await exportRecord(small.admin, small.id)))).failure).toBeNull();
  });
});
