/** Reconciles the lists of receipts with the log and the totals. */
import { milestone } from "./check-log";
import { demand, demandEqual } from "./failure";
import { entriesOf } from "./log-actions";
import { bulkAt } from "./parse";
import { PATHS } from "./paths";
import type { OpenedRecord, Voting } from "./read";
import type { CheckValues } from "./types";

const LINE_LENGTH = 65;
const PAGE_LENGTH = 1000 * LINE_LENGTH;
const RECEIPT_LINE = /^[0-9a-f]{64}\n$/;

async function* receiptsIn({ files }: OpenedRecord, path: string): AsyncGenerator<string[], undefined> {
  const file = bulkAt(files, path);
  // A byte that is not ASCII becomes some character that no receipt has, so its line is refused.
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let previous = "";
  for (let start = 0; start < file.size; start += PAGE_LENGTH) {
    const bytes = await file.read(start, Math.min(start + PAGE_LENGTH, file.size));
    const page = decoder.decode(bytes);
    const lines: string[] = [];
    for (let at = 0; at < bytes.length; at += LINE_LENGTH) {
      const line = page.slice(at, at + LINE_LENGTH);
      if (!RECEIPT_LINE.test(line) || line <= previous)
        demand(
          false,
          `Line ${(start + at) / LINE_LENGTH + 1} of ${path} is not a receipt, or is repeated or out of order.`,
        );
      lines.push((previous = line));
    }
    yield lines;
  }
}

async function* oneByOne(pages: AsyncIterable<string[]>): AsyncGenerator<string, undefined> {
  for await (const page of pages) yield* page;
}

async function countReceipts(record: OpenedRecord): Promise<CheckValues["receipts"]> {
  const found = { receipts: 0, counted: 0, replaced: 0, setAside: 0 };
  const lists = [];
  for (const name of ["replaced", "setAside"] as const) {
    const rest = oneByOne(receiptsIn(record, PATHS[name]));
    lists.push({ name, rest, next: (await rest.next()).value });
  }
  for await (const page of receiptsIn(record, PATHS.receipts)) {
    for (const receipt of page) {
      const list = lists.find(({ next }) => next === receipt);
      found.receipts++;
      found[list?.name ?? "counted"]++;
      if (list) list.next = (await list.rest.next()).value;
    }
  }
  for (const { name, next } of lists)
    demand(
      !next,
      `${PATHS[name]} has a receipt that was never given, or is both replaced and set aside: ${next?.trim()}.`,
    );
  return found;
}

export async function checkReceipts(
  record: OpenedRecord,
  voting: Voting,
  digest?: string,
): Promise<CheckValues["receipts"]> {
  const found = await countReceipts(record);
  const closed = milestone(record, "election.closed").details;
  const unsealed = milestone(record, "ballots.unsealed").details;
  const envelopes = found.counted + found.setAside;
  const source = "the receipts show";
  demandEqual("receipts at the close", closed.receipts, source, found.receipts);
  demandEqual("envelopes at the close", closed.envelopes, source, envelopes);
  demandEqual("envelopes when they were opened", unsealed.envelopes, source, envelopes);
  demandEqual("envelopes set aside when they were opened", unsealed.setAside, source, found.setAside);
  demandEqual("casts", voting.casts, source, found.receipts);
  demandEqual("online ballots", voting.online, source, found.counted);
  demandEqual("replaced ballots", voting.replaced, source, found.replaced);
  demandEqual("set-aside ballots", voting.setAside, source, found.setAside);
  demand(
    (closed.receiptsDigest ?? digest) === digest,
    "The receipts are not those whose digest was logged at the close.",
  );
  const { envelopesErased = envelopes } = entriesOf(record.acts, "election.certified")[0]?.details ?? {};
  demandEqual("envelopes erased", envelopesErased, source, envelopes);
  return found;
}
