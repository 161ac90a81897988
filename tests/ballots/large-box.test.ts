import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { BallotPile } from "@/lib/ballots/pile";
import { generateElectionKeys, sealEnvelope } from "@/lib/ballots/sealing/server/envelope";
import { openBatches, threadsFor } from "@/lib/ballots/sealing/server/openers";
import { SortedKeys } from "@/lib/ballots/sorted-keys";

const bytesFor = (seed) => createHash("sha256").update(String(seed)).digest();

test.each([1, 2, 7, 600, 5000])("keys come back sorted, with every repeat, from runs of %i", (run) => {
  const units = ["\0", "\u0001", "a", "é", "\u2710", "\ud800", "\uffff"];
  for (const length of [0, 1, run === 1 ? 100 : 1500]) {
    const given = Array.from({ length }, (_, at) => {
      const [size, ...rest] = bytesFor(at);
      return rest.slice(0, size % 8).reduce((key, byte) => key + units[byte % units.length], "");
    });
    const keys = new SortedKeys(run);
    for (const key of given) keys.add(key);
    expect([...keys.sorted()]).toEqual(given.toSorted());
    // A transaction that is tried again reads them again.
    expect([...keys.sorted()]).toEqual(given.toSorted());
  }
});

test("a pile of several runs keeps every ballot, and shows nothing of the order that they came in", () => {
  const ballots = Array.from({ length: 27_000 }, (_, at) => {
    const bytes = bytesFor(at);
    const candidates = [...new Set(bytes.subarray(1, 1 + (bytes[0] % 4)).map((byte) => 1 + (byte % 5)))];
    const tracker = at % 5 ? bytes.toString("hex", 16) : null;
    return { candidates, values: candidates.map((id) => 2000 * id), weight: 1 + (bytes[9] % 2), tracker };
  });
  const [forwards, backwards] = [ballots, ballots.toReversed()].map((order) => {
    const pile = new BallotPile();
    for (const ballot of order) pile.add(ballot);
    return [...pile.sorted()].map((ballot) => JSON.stringify(ballot));
  });
  expect(backwards).toEqual(forwards);
  expect(forwards.toSorted()).toEqual(ballots.map((ballot) => JSON.stringify(ballot)).sort());
});

async function sealedBatches() {
  const keys = await generateElectionKeys();
  const contents = Array.from({ length: 40 }, (_, at) => ({
    tracker: at % 2 ? bytesFor(at).toString("hex", 16) : null,
    contests: [{ position: 0, marks: [at, 1], ...(at % 3 === 0 && { texts: [`Zoë ${at}`] }) }],
  }));
  const envelopes = await Promise.all(
    contents.map(async (content, at) => {
      const owner = { electionId: "election", voterId: `voter ${at}` };
      return { ...owner, sealed: await sealEnvelope(keys.publicKey, owner, content) };
    }),
  );
  const ends = [0, 15, 16, 16, 18, 20, 21, 30, 31, 33, 40];
  const batches = ends.slice(1).map((end, at) => envelopes.slice(ends[at], end));
  return { keys, contents, envelopes, batches };
}

async function openAll(keys, batches, threads) {
  const found = [];
  for await (const [batch, contents] of openBatches(keys, batches, threads))
    found.push(...batch.map(({ voterId }, at) => [voterId, contents[at]]));
  return found;
}

test.each([0, 1, 3])(
  "on %i threads, each envelope gets its own content, and a bad one none",
  async (threads) => {
    const { keys, contents, envelopes, batches } = await sealedBatches();
    envelopes[17].sealed[40] ^= 1;
    envelopes[32].sealed = envelopes[31].sealed;
    expect(await openAll(keys, batches, threads)).toEqual(
      contents.map((content, at) => [`voter ${at}`, at === 17 || at === 32 ? null : content]),
    );
  },
);

test("a thread that breaks down is an error, and never an envelope that is bad or missing", async () => {
  const { keys, batches } = await sealedBatches();
  await expect(openAll({ ...keys, privateKey: new Uint8Array(3) }, batches, 2)).rejects.toThrow();
});

test("a read that fails while threads are at work ends the opening with its own error", async () => {
  const { keys, batches } = await sealedBatches();
  function* failing() {
    yield* batches.slice(0, 3);
    throw new Error("The database went away.");
  }
  await expect(openAll(keys, failing(), 2)).rejects.toThrow("The database went away.");
});

test("a small box starts no thread, and a large one starts one for each core up to a limit", () => {
  expect([threadsFor(1999, 8), threadsFor(1e6, 1), threadsFor(1e6, 2), threadsFor(1e6, 64)]).toEqual([
    0, 1, 2, 8,
  ]);
});
