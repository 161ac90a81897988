/** Shares the opening of a box among threads. They hold its private key, so they end with the job and are never reused. */
import { Worker } from "node:worker_threads";
import { distFile } from "@/lib/platform/paths";
import { Questions } from "@/lib/record/lend-crew";
import {
  batchOpener,
  type BatchOpener,
  type BoxKeys,
  type EnvelopeContent,
  type OwnedEnvelope,
} from "./envelope";

/** Starting a thread costs a small part of opening this many. */
const ENVELOPES_FOR_A_THREAD = 2000;
/** The one thread that reads the envelopes and sorts the ballots cannot keep more of them busy. */
const MOST_THREADS = 8;
const LIMITS = { maxYoungGenerationSizeMb: 12 };

type Contents = (EnvelopeContent | null)[];

interface Opener {
  open: BatchOpener;
  close?: () => Promise<unknown>;
}

/** None for a small box, which the caller's own thread opens. */
export const threadsFor = (envelopes: number, cores: number): number =>
  Math.min(cores, MOST_THREADS, Math.floor(envelopes / ENVELOPES_FOR_A_THREAD));

function startThread({ publicKey, privateKey }: BoxKeys): Opener {
  const questions = new Questions<Contents>();
  // A Buffer would take along the whole pool that it was cut from.
  const workerData: BoxKeys = {
    publicKey: new Uint8Array(publicKey),
    privateKey: new Uint8Array(privateKey),
  };
  const thread = new Worker(distFile("open-thread.js"), { workerData, resourceLimits: LIMITS })
    .on("message", questions.answer)
    .on("messageerror", questions.fail)
    .on("error", questions.fail)
    .on("exit", () => questions.fail(new Error("A thread that opens envelopes ended without an answer.")));
  let turn: Promise<unknown> = Promise.resolve();
  return {
    open(batch) {
      const bare = batch.map(({ electionId, voterId, sealed }) => ({ electionId, voterId, sealed }));
      const answer = turn.then(() => questions.ask(() => thread.postMessage(bare)));
      turn = answer.catch(() => {});
      return answer;
    },
    close: () => thread.terminate(),
  };
}

/**
 * Gives every envelope of each batch with its content, in the order that they came in. The content is null if the
 * envelope cannot be opened. A thread that breaks down throws instead, since that says nothing about the box.
 */
export async function* openBatches<Envelope extends OwnedEnvelope>(
  keys: BoxKeys,
  batches: AsyncIterable<Envelope[]> | Iterable<Envelope[]>,
  threads: number,
): AsyncGenerator<[Envelope[], Contents]> {
  const openers: Opener[] = [];
  const underWay: Promise<[Envelope[], Contents]>[] = [];
  try {
    while (openers.length < threads) openers.push(startThread(keys));
    if (threads === 0) openers.push({ open: await batchOpener(keys) });
    let sent = 0;
    for await (const batch of batches) {
      const opened = Promise.all([batch, openers[sent++ % openers.length].open(batch)]);
      // Its failure is thrown when its turn comes.
      opened.catch(() => {});
      // Each thread has its next batch at hand, and no more is read ahead.
      if (underWay.push(opened) > 2 * threads) yield await underWay.shift()!;
    }
    for (const opened of underWay) yield await opened;
  } finally {
    await Promise.all(openers.map(({ close }) => close?.()));
  }
}
