import { expect, test } from "vitest";
import { checkReceipts } from "@/lib/record/check-receipts";
import { writeReceipts } from "@/lib/record/receipt-lists";
import { Trackers } from "@/lib/record/trackers";
import { sha256 } from "./forge";

const standings = Array.from({ length: 2500 }, (_, at) => sha256(String(at)))
  .sort()
  .map((hash, at) => ({ hash, replaced: at % 2 === 0, setAside: at % 10 === 1 }));

async function* inBatches() {
  yield* [standings.slice(0, 700), [], standings.slice(700)];
}

test("receipts that come in batches make the files that whole lists make", async () => {
  const hashes = (name?) => standings.filter((one) => !name || one[name]).map(({ hash }) => hash);
  const whole = { all: hashes().toReversed(), replaced: hashes("replaced"), setAside: hashes("setAside") };
  const lists = await writeReceipts(inBatches());
  expect(lists).toEqual(await writeReceipts(whole));
  expect(Object.values(lists).map(({ count }) => count)).toEqual([2500, 1250, 250]);
});

async function check(edit = (file: Buffer) => file) {
  const { all, replaced, setAside } = await writeReceipts(inBatches());
  const files = new Map([
    ["receipts.txt", edit(Buffer.from(all.file as Uint8Array))],
    ["receipts-replaced.txt", replaced.file],
    ["receipts-set-aside.txt", setAside.file],
  ]);
  const details = { receipts: 2500, envelopes: 1250, setAside: 250 };
  const acts = ["election.closed", "ballots.unsealed"].map((action) => ({ action, details }));
  const voting = { casts: 2500, online: 1000, replaced: 1250, setAside: 250 };
  return checkReceipts({ files, acts, log: acts } as never, voting as never);
}

test("receipts are read across pages, and a fault at the edge of one is found", async () => {
  expect(await check()).toEqual({ receipts: 2500, counted: 1000, replaced: 1250, setAside: 250 });
  const edge = 1000 * 65;
  for (const [line, edit] of [
    [1001, (file) => file.fill(file.subarray(edge - 65, edge), edge, edge + 65)],
    [1000, (file) => file.fill(0xc3, edge - 1, edge)],
    [1001, (file) => Buffer.concat([file.subarray(0, edge), Buffer.from("\ufeff"), file.subarray(edge)])],
    [2500, (file) => file.subarray(0, -1)],
    [2501, (file) => Buffer.concat([file, Buffer.of(0xff)])],
  ] as const)
    await expect(check(edit)).rejects.toThrow(`Line ${line} of receipts.txt is not a receipt`);
});

test("among many trackers, each is told from those like it and known again", () => {
  const trackers = new Trackers({ trackers: true } as never);
  // They differ in one of their four words.
  const all = [0, 8, 16, 24].flatMap((shift) =>
    Array.from({ length: 600 }, (_, at) => `${(at + 1).toString(16)}${"0".repeat(shift)}`.padStart(32, "0")),
  );
  all.push("0".repeat(32), "f".repeat(32));
  for (const contest of [0, 1]) all.forEach((tracker, at) => trackers.add(contest, "Ward", tracker, at + 1));
  expect([trackers.distinct, trackers.countIn(0), trackers.countIn(1)]).toEqual([2402, 2402, 2402]);
  all.forEach((tracker, at) => {
    expect(() => trackers.add(1, "Ward", tracker, at + 1)).toThrow("more than one ballot");
    expect(() => trackers.add(2, "Ward", tracker, at + 2)).toThrow("another weight");
  });
});
