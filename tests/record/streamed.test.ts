import { deflateRawSync, constants } from "node:zlib";
import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { count, packBallots, resolveRules } from "@/lib/count";
import {
  bulkOf,
  isWhole,
  layOutZip,
  streamZip,
  verifyRecord,
  writeRecord,
  writeRecordParts,
} from "@/lib/record";
import { linesOf } from "@/lib/record/lines";
import { signFiles } from "@/lib/record/manifest";
import { isLong, wholeOf } from "@/lib/record/parts";
import { writeReceipts } from "@/lib/record/receipt-lists";
import { openZippedRecord, spillToBlob } from "@/lib/record/zip";
import { build, KEY, sha256, staged } from "./forge";

const MB = 2 ** 20;
const BALLOTS = "contest-1/ballots.blt";
const encode = (text) => new TextEncoder().encode(text);

const candidates = Array.from({ length: 12 }, (_, at) => ({ id: at + 1, name: `Zoë ${at}` }));
const rules = resolveRules({ levels: [{ name: "Council", seats: 1 }] });
const ballots = Array.from({ length: 40_000 }, (_, at) => ({
  weight: 1000 + (at % 7),
  candidates: candidates.map((_, place) => ((place + (at % 5 ? 0 : at)) % 12) + 1),
}));
const stage = await staged((options) => count({ candidates, ballots: packBallots(ballots) }, rules, options));
const content = {
  kind: "file" as const,
  rules: { id: "file", title: "Long", contests: [{ id: "1", title: "Long", rules, candidates }] },
  seed: null,
  contests: [{ ballots, stages: [stage] }],
};
const whole = await writeRecord(content, KEY);

function measured(bulk, reads: number[]) {
  return { size: bulk.size, read: (start, end) => (reads.push(end - start), bulk.read(start, end)) };
}

test("ballots are put aside in small pieces as they are written, and zip to the same files", async () => {
  const sizes: number[] = [];
  const parts = await writeRecordParts(content, KEY, (piece) => (sizes.push(piece.length), bulkOf(piece)));
  expect(sizes.reduce((sum, size) => sum + size)).toBe(whole.get(BALLOTS)!.length);
  expect(whole.get(BALLOTS)!.length).toBeGreaterThan(MB);
  expect(Math.max(...sizes)).toBeLessThan(MB / 10);
  expect(isWhole(parts.get(BALLOTS)!)).toBe(false);

  const layout = await layOutZip(parts, (page, isLast) =>
    bulkOf(deflateRawSync(page, { finishFlush: isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH })),
  );
  const pieces: Uint8Array[] = [];
  for await (const piece of streamZip(layout, parts)) pieces.push(piece);
  const zip = Buffer.concat(pieces);
  expect(zip.length).toBeLessThan(MB / 4);
  const digests = (files) => [...files].map(([path, bytes]) => [path, sha256(bytes)]);
  expect(digests(Object.entries(unzipSync(zip)))).toEqual(digests(whole));
});

test("receipts are put aside a batch at a time", async () => {
  let [read, shelved] = [0, 0];
  async function* batches() {
    for (const batch of ["a", "b", "c"]) {
      expect(shelved).toBe(65 * read);
      read++;
      yield [{ hash: batch.repeat(64), replaced: false, setAside: false }];
    }
  }
  const { all } = await writeReceipts(batches(), (piece) => ((shelved += piece.length), bulkOf(piece)));
  expect(await wholeOf(all.file)).toEqual(
    encode(["a", "b", "c"].map((one) => `${one.repeat(64)}\n`).join("")),
  );
});

test("the verifier goes back to a ballot file for each pass, and holds none of it", async () => {
  const reads: number[] = [];
  const file = bulkOf(whole.get(BALLOTS)!);
  const report = await verifyRecord(
    new Map<string, unknown>(whole).set(BALLOTS, measured(file, reads)) as never,
  );
  expect(report.failure).toBeNull();
  expect(report.checks.find(({ key }) => key === "proof")!.values).toMatchObject({ ballots: ballots.length });
  expect(Math.max(...reads)).toBe(MB);
  // Once for its digest, and once for the proof, where the ending's line feed is read twice.
  expect(reads.reduce((sum, size) => sum + size)).toBe(2 * file.size + 1);
});

test("an election's receipts are not held either, and the report is the same", async () => {
  const { files } = await build();
  const reads: number[] = [];
  const parts = new Map([...files].map(([path, bytes]) => [path, isLong(path) ? bulkOf(bytes) : bytes]));
  parts.set("receipts.txt", measured(parts.get("receipts.txt"), reads));
  expect(await verifyRecord(parts)).toEqual(await verifyRecord(files));
  expect(reads).toEqual([15 * 65, 15 * 65, 15 * 65]);
});

test("a bad line is named by its number, however far into the file", async () => {
  const lines = Buffer.from(whole.get(BALLOTS)!).toString().split("\n");
  for (const [at, line] of [
    [2500, "1 1  0"],
    [4000, "1".repeat(200_000)],
  ] as const) {
    const files = new Map(whole).set(BALLOTS, encode(lines.with(at, line).join("\n")));
    const { failure } = await verifyRecord(await signFiles(files, "file", KEY, 2));
    expect(failure!.text).toBe(`Line ${at + 1} of ${BALLOTS} is not a ranked ballot.`);
  }
});

test("lines and characters that cross a page come whole, and an endless line is not gathered", async () => {
  const linesIn = async (bytes, longest = Infinity) => {
    const lines: string[] = [];
    for await (const page of linesOf("file", bulkOf(bytes), longest)) lines.push(...page);
    return lines;
  };
  for (let length = 2 ** 16 - 5; length <= 2 ** 16; length++) {
    const lines = ["a".repeat(length) + "😀", "", "last"];
    for (const end of ["", "\n"]) expect(await linesIn(encode(lines.join("\n") + end))).toEqual(lines);
  }
  expect((await linesIn(new Uint8Array(MB), 100)).map(({ length }) => length)).toEqual([2 ** 16]);
  await expect(linesIn(encode("a\n😀").subarray(0, -1))).rejects.toThrow("file is not UTF-8");
});

test("a zip's long files are spilt once they pass what is held, and a small zip cannot ask for huge ones", async () => {
  const five = new Uint8Array(5 * MB).fill(48);
  const zip = Buffer.from(zipSync({ "receipts.txt": five, [BALLOTS]: five }, { level: 1 }));
  const parts = await openZippedRecord(bulkOf(zip), spillToBlob, () => {});
  expect([...parts.values()].map(isWhole)).toEqual([true, false]);
  expect(Buffer.compare(await wholeOf(parts.get(BALLOTS)!), five)).toBe(0);
  zip.writeUInt32LE(2 ** 31, zip.lastIndexOf("PK\x01\x02") + 24);
  expect((await verifyRecord(zip)).failure!.text).toMatch(/passes the limit/);
});
