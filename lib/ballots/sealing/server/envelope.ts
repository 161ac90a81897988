import { MAX_WRITE_IN_LENGTH } from "@/lib/common/write-ins";
import type { BatchIdentity } from "..";
import type { ContestMarks } from "../../choices";
import { suite } from "./hpke-suite";

/** The first byte of every envelope. Only version 2 has lines for write-ins. docs/security.md gives the layout. */
type Version = 1 | 2;
const TRACKER_BYTES = 16;
const TEXT_BYTES = 2 * MAX_WRITE_IN_LENGTH;

const infoOf = (version: Version): Buffer => Buffer.from(`plenum/envelope/${version}`);

export interface EnvelopeContent {
  /** In hexadecimal. */
  tracker: string | null;
  contests: ContestMarks[];
}

interface EnvelopeOwner {
  electionId: string;
  voterId: string;
}

export type EnvelopeOpener = (owner: EnvelopeOwner, sealed: Uint8Array) => Promise<EnvelopeContent>;

// Every candidate and every line has a slot of one size, used or not, so the length says nothing about the vote.
function encode({ tracker, contests }: EnvelopeContent, version: Version): Buffer {
  const sizeOf = ({ marks, texts = [] }: ContestMarks): number =>
    2 * (2 + marks.length) + (version === 2 ? 2 + TEXT_BYTES * texts.length : 0);
  const bytes = Buffer.alloc(contests.reduce((size, contest) => size + sizeOf(contest), TRACKER_BYTES));
  bytes.write(tracker ?? "", 0, TRACKER_BYTES, "hex");
  let offset = TRACKER_BYTES;
  for (const { position, marks, texts = [] } of contests) {
    for (const word of [position, marks.length, ...marks]) offset = bytes.writeUInt16BE(word, offset);
    if (version === 2) offset = bytes.writeUInt16BE(texts.length, offset);
    for (const text of texts) {
      if (text.length > MAX_WRITE_IN_LENGTH) throw new Error("A write-in is too long for its slot.");
      bytes.write(text, offset, "utf16le");
      offset += TEXT_BYTES;
    }
  }
  return bytes;
}

function decode(bytes: Buffer, version: Version): EnvelopeContent {
  const tracker = bytes.subarray(0, TRACKER_BYTES);
  let offset = TRACKER_BYTES;
  const nextWord = (): number => bytes.readUInt16BE((offset += 2) - 2);
  const nextText = (): string => bytes.toString("utf16le", offset, (offset += TEXT_BYTES)).split("\0")[0];
  const contests: ContestMarks[] = [];
  while (offset < bytes.length) {
    const marked = { position: nextWord(), marks: Array.from({ length: nextWord() }, nextWord) };
    const texts = version === 2 ? Array.from({ length: nextWord() }, nextText) : [];
    contests.push(texts.length > 0 ? { ...marked, texts } : marked);
  }
  return { tracker: tracker.some(Boolean) ? tracker.toString("hex") : null, contests };
}

/** Takes the voter's place in the envelope's binding, so that a batch cannot be moved or reweighted. */
export function ownerOfBatch({ id, electionId, contestId, weight }: BatchIdentity): EnvelopeOwner {
  return { electionId, voterId: `paper/${id}/${contestId}/${weight}` };
}

function binding({ electionId, voterId }: EnvelopeOwner): Buffer {
  return Buffer.from(`${electionId}/${voterId}`);
}

export async function generateElectionKeys(): Promise<
  Record<"publicKey" | "privateKey", Uint8Array<ArrayBuffer>>
> {
  const pair = await suite.kem.generateKeyPair();
  return {
    publicKey: new Uint8Array(await suite.kem.serializePublicKey(pair.publicKey)),
    privateKey: new Uint8Array(await suite.kem.serializePrivateKey(pair.privateKey)),
  };
}

let lastKey: { bytes: Buffer; key: CryptoKey } | undefined;

/** On a busy day, nearly every cast is for the same election as the one before. */
async function importedKey(publicKey: Uint8Array): Promise<CryptoKey> {
  if (lastKey?.bytes.equals(publicKey)) return lastKey.key;
  const key = await suite.kem.deserializePublicKey(publicKey);
  lastKey = { bytes: Buffer.from(publicKey), key };
  return key;
}

export async function sealEnvelope(
  publicKey: Uint8Array,
  owner: EnvelopeOwner,
  content: EnvelopeContent,
): Promise<Buffer> {
  const recipientPublicKey = await importedKey(publicKey);
  // It follows from the voter's contests alone, so an election that is open across an upgrade keeps one length.
  const version = content.contests.some(({ texts }) => texts) ? 2 : 1;
  const { enc, ct } = await suite.seal(
    { recipientPublicKey, info: infoOf(version) },
    encode(content, version),
    binding(owner),
  );
  return Buffer.concat([Uint8Array.of(version), new Uint8Array(enc), new Uint8Array(ct)]);
}

export async function envelopeOpener(publicKey: Uint8Array, privateKey: Uint8Array): Promise<EnvelopeOpener> {
  const recipientKey = {
    publicKey: await suite.kem.deserializePublicKey(publicKey),
    privateKey: await suite.kem.deserializePrivateKey(privateKey),
  };
  const bodyStart = 1 + suite.kem.encSize;
  return async (owner, sealed) => {
    const [version] = sealed;
    if (version !== 1 && version !== 2) throw new Error(`The envelope has the unknown format ${version}.`);
    const enc = sealed.subarray(1, bodyStart);
    const opened = await suite.open(
      { recipientKey, enc, info: infoOf(version) },
      sealed.subarray(bodyStart),
      binding(owner),
    );
    return decode(Buffer.from(opened), version);
  };
}

export type BoxKeys = Record<"publicKey" | "privateKey", Uint8Array>;

export type OwnedEnvelope = EnvelopeOwner & { sealed: Uint8Array };

/** Answers in the order asked, with null for an envelope that cannot be opened. */
export type BatchOpener = (batch: OwnedEnvelope[]) => Promise<(EnvelopeContent | null)[]>;

export async function batchOpener({ publicKey, privateKey }: BoxKeys): Promise<BatchOpener> {
  const open = await envelopeOpener(publicKey, privateKey);
  return (batch) => Promise.all(batch.map((envelope) => open(envelope, envelope.sealed).catch(() => null)));
}
