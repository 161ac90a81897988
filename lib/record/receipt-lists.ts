/** The three files of receipts. */
import { fileOfLines } from "./bytes";
import { receiptsFile } from "./digests";
import type { RecordPart } from "./parts";
import { fileOfPieces, inMemory } from "./shelving";
import type { ReceiptBatches, Receipts } from "./types";

export type ReceiptLists = Record<keyof Receipts, { file: RecordPart; count: number }>;

function eachList<Value>(make: (name: keyof Receipts) => Value): Record<keyof Receipts, Value> {
  return { all: make("all"), replaced: make("replaced"), setAside: make("setAside") };
}

export async function writeReceipts(
  receipts: Receipts | ReceiptBatches,
  shelve = inMemory,
): Promise<ReceiptLists> {
  if (!(Symbol.asyncIterator in receipts))
    return eachList((name) => ({ file: receiptsFile(receipts[name]), count: receipts[name].length }));
  const lists = eachList(() => ({ pieces: [] as RecordPart[], count: 0 }));
  for await (const batch of receipts) {
    eachList((name) => {
      const listed = name === "all" ? batch : batch.filter((receipt) => receipt[name]);
      lists[name].pieces.push(shelve(fileOfLines(listed.map(({ hash }) => hash))));
      lists[name].count += listed.length;
    });
  }
  return eachList((name) => ({ file: fileOfPieces(lists[name].pieces.splice(0)), count: lists[name].count }));
}
