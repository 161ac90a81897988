/** Reconciles the receipts, the roll, the paper batches and the ballots, with one another and with the log. */
import { z } from "zod";
import { sum } from "@/lib/proof/numbers";
import { detailsOf, entriesOf, onlyEntry } from "./check-log";
import { demand, demandEqual, RecordFailure } from "./failure";
import { textAt } from "./parse";
import { PATHS } from "./paths";
import type { OpenedRecord } from "./read";
import type { CheckValues, Totals } from "./types";

type Voting = NonNullable<Totals["voting"]>;

const LINE_LENGTH = 65;
const RECEIPT_LINE = /^[0-9a-f]{64}\n$/;

function* receiptsIn({ files }: OpenedRecord, path: string): Generator<string, undefined> {
  const text = textAt(files, path);
  for (let at = 0, previous = ""; at < text.length; at += LINE_LENGTH) {
    const line = text.slice(at, at + LINE_LENGTH);
    if (!RECEIPT_LINE.test(line) || line <= previous)
      throw new RecordFailure(
        `Line ${at / LINE_LENGTH + 1} of ${path} is not a receipt, or is repeated or out of order.`,
      );
    yield (previous = line);
  }
}

function countReceipts(record: OpenedRecord): CheckValues["receipts"] {
  const found = { receipts: 0, counted: 0, replaced: 0, setAside: 0 };
  const lists = (["replaced", "setAside"] as const).map((name) => {
    const rest = receiptsIn(record, PATHS[name]);
    return { name, rest, next: rest.next().value };
  });
  for (const receipt of receiptsIn(record, PATHS.receipts)) {
    const list = lists.find(({ next }) => next === receipt);
    found.receipts++;
    found[list?.name ?? "counted"]++;
    if (list) list.next = list.rest.next().value;
  }
  for (const { name, next } of lists)
    demand(
      !next,
      `${PATHS[name]} has a receipt that was never given, or is both replaced and set aside: ${next?.trim()}.`,
    );
  return found;
}

function checkLoggedDigest(record: OpenedRecord, name: "receipts" | "ballots", digest?: string): void {
  const other = record.log.find(({ details }) => (details[`${name}Digest`] ?? digest) !== digest);
  demand(!other, `The ${name} are not those whose digest is in log entry ${other?.sequence}.`);
}

export function checkReceipts(
  record: OpenedRecord,
  voting: Voting,
  digest?: string,
): CheckValues["receipts"] {
  const found = countReceipts(record);
  const closed = onlyEntry(record, "election.closed").details;
  const unsealed = onlyEntry(record, "ballots.unsealed").details;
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
  checkLoggedDigest(record, "receipts", digest);
  return found;
}

function checkRoll(record: OpenedRecord, voting: Voting): void {
  const opened = onlyEntry(record, "election.opened");
  const added = entriesOf(record, "voters.added")
    .filter(({ sequence }) => sequence > opened.sequence)
    .map((entry) => detailsOf(entry, { added: z.int() }).added);
  demandEqual(
    "voters",
    voting.roll,
    "the log shows",
    detailsOf(opened, { voters: z.int() }).voters + sum(added),
  );
  const marked = new Set<string>();
  for (const entry of entriesOf(record, "paper.marked", "paper.unmarked")) {
    for (const id of detailsOf(entry, { voterIds: z.array(z.string()) }).voterIds)
      marked[entry.action === "paper.marked" ? "add" : "delete"](id);
  }
  demandEqual("voters marked as voting on paper", voting.markedAsPaper, "the log shows", marked.size);
  demand(
    voting.setAside <= marked.size,
    "More ballots were set aside than voters were marked as voting on paper.",
  );
  demand(voting.online + marked.size <= voting.roll, "More people voted than are on the roll.");
  demand(
    voting.castsWithExportedCodes <= voting.casts,
    "More casts used exported codes than there were casts.",
  );
  demand(
    voting.castsWithExportedCodes === 0 || entriesOf(record, "codes.exported", "letters.printed").length > 0,
    "Casts used exported codes, but the log shows no export.",
  );
}

/** The ballots in the batches that were entered and not voided, by contest. */
function loggedPaper(record: OpenedRecord): Map<string, number> {
  const voided = new Set(entriesOf(record, "paper.voided").map(({ details }) => details.batchId));
  const papers = new Map<string, number>();
  for (const entry of entriesOf(record, "paper.entered")) {
    const batch = detailsOf(entry, { batchId: z.string(), contestId: z.string(), ballots: z.int() });
    if (!voided.has(batch.batchId))
      papers.set(batch.contestId, (papers.get(batch.contestId) ?? 0) + batch.ballots);
  }
  return papers;
}

export function checkTotals(
  record: OpenedRecord,
  voting: Voting,
  trackers: number[],
  ballotsDigest?: string,
): CheckValues["totals"] {
  const { rules, totals } = record;
  checkRoll(record, voting);
  const papers = loggedPaper(record);
  for (const [index, { id, title }] of rules.contests.entries()) {
    const { eligible, online, paper } = voting.contests[index];
    demandEqual(`paper ballots in ${title}`, paper, "the log shows", papers.get(id) ?? 0);
    demandEqual(
      `online and paper ballots in ${title}`,
      online + paper,
      "its ballot file has",
      totals.contests[index].ballots,
    );
    demandEqual(
      `trackers due in ${title}`,
      rules.trackers ? online : 0,
      "its ballot file has",
      trackers[index],
    );
    demand(eligible <= voting.roll, `More people could vote in ${title} than are on the roll.`);
    demand(online + paper <= eligible, `${title} has more ballots than voters.`);
    // Every envelope holds a ballot, if only a blank one, for each of its voter's contests.
    demand(
      online <= voting.online && voting.online - online <= voting.roll - eligible,
      `${title} has ${online} online ballots, which does not fit the ${voting.online} receipts that count.`,
    );
  }
  demand(
    sum(voting.contests.map(({ online }) => online)) >= voting.online,
    "There are fewer online ballots than receipts that count.",
  );
  const paper = sum(voting.contests.map((contest) => contest.paper));
  demand(rules.acceptsPaper || paper === 0, "There are paper ballots, but the rules allow none.");
  demandEqual(
    "paper ballots opened",
    onlyEntry(record, "ballots.unsealed").details.paper ?? 0,
    "the batches hold",
    paper,
  );
  checkLoggedDigest(record, "ballots", ballotsDigest);
  const blank = sum(totals.contests.map((contest) => contest.blank));
  return { roll: voting.roll, online: voting.online, paper, blank, exported: voting.castsWithExportedCodes };
}

export function checkImport(record: OpenedRecord, ballotsDigest?: string): CheckValues["imported"] {
  const rows = sum(record.totals.contests.map(({ ballots }) => ballots));
  demandEqual(
    "rows imported",
    onlyEntry(record, "ballots.imported").details.rows,
    "the ballot file has",
    rows,
  );
  checkLoggedDigest(record, "ballots", ballotsDigest);
  return { rows };
}
