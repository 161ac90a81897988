/** The one file that a trustee keeps: a seed, and the ceremony and place that it is for. */
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, hexToBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import { z } from "zod";
import { isolate } from "@/lib/common/isolate";
import { parseIfJson } from "@/lib/common/json";
import { digestPlan, makeJoin, newSeed, type Sodium, type TrusteeSeed } from "@/lib/sealing";
import type { Desk } from "./answers";
import { TrusteeFailure } from "./failure";
import type { Memory } from "./memory";
import { keyFileName, nameOf } from "./words";

const FORMAT = "plenum-trustee-key-1";
/** Far more than any key file has, so that a wrong file need not be read whole. */
export const KEY_FILE_BYTES = 1 << 16;

const hex = z.string().regex(/^[0-9a-f]{64}$/);
const fileSchema = z.object({
  format: z.literal(FORMAT),
  election: z.string(),
  trustee: z.string(),
  plan: hex,
  place: z.int().positive(),
  seed: hex,
  check: z.string(),
});

export type KeyFile = z.output<typeof fileSchema>;

/** A key file that fits the ceremony. `id` is its public signing key. */
export interface HeldKey extends TrusteeSeed {
  id: string;
}

export interface NewKeyFile {
  name: string;
  text: string;
}

const checkOf = ({ plan, place, seed }: Pick<KeyFile, "plan" | "place" | "seed">): string =>
  bytesToHex(sha256(utf8ToBytes(`${plan}/${place}/${seed}`))).slice(0, 8);

/**
 * A memory starts here, or with the trustee's consent, and nowhere else. If joining started one, a server could ask
 * a new device to join again, and so make it sure that an old key had never been used.
 */
export async function makeKeyFile(sodium: Sodium, desk: Desk, memory: Memory): Promise<NewKeyFile> {
  const { plan, place } = desk;
  const seed = newSeed();
  const { signingKey } = makeJoin(sodium, { place, seed }, plan);
  await memory.update(signingKey, () => ({}));
  const secret = { plan: bytesToHex(digestPlan(plan)), place, seed: bytesToHex(seed) };
  const file = {
    format: FORMAT,
    note: "Keep this file until the result is certified. Send it to nobody.",
    election: desk.electionTitle,
    trustee: nameOf(desk),
    ...secret,
    check: checkOf(secret),
  };
  return { name: keyFileName(desk, signingKey), text: `${JSON.stringify(file, null, 2)}\n` };
}

/** No message here quotes the file, which may hold a secret. */
export function readKeyFile(bytes: Uint8Array): KeyFile {
  const text = new TextDecoder().decode(bytes.subarray(0, KEY_FILE_BYTES));
  const { data } = fileSchema.safeParse(parseIfJson(text));
  if (data && data.check === checkOf(data)) return data;
  throw new TrusteeFailure(
    "key",
    text.includes(FORMAT)
      ? "This key file is damaged: it has been changed or cut short. Use another copy of it."
      : "This is not a trustee’s key file as Plenum saved it. Use the file that you saved when you joined, unchanged.",
  );
}

export function fitKey(sodium: Sodium, file: KeyFile, desk: Desk): HeldKey {
  const { plan, place, own } = desk;
  const misfit = (message: string): TrusteeFailure => new TrusteeFailure("key", message);
  if (file.plan !== bytesToHex(digestPlan(plan))) {
    throw misfit(
      `This key file was made for “${isolate(file.election)}”, in another election or an earlier appointment of its trustees. It does not fit this link.`,
    );
  }
  if (file.place !== place) {
    const [owner, holder] = [nameOf(desk, file.place), nameOf(desk)].map(isolate);
    throw misfit(
      `This is the key file of ${owner}, and the link is that of ${holder}. Each trustee uses their own.`,
    );
  }
  const seed = hexToBytes(file.seed);
  const id = makeJoin(sodium, { place, seed }, plan).signingKey;
  if (own.join && own.join.signingKey !== id) {
    throw misfit(
      `This is not the key file that you joined with, which a browser saves as ${keyFileName(desk, own.join.signingKey)}. If you have no other, tell the election’s administrator: someone else may have used your link.`,
    );
  }
  return { id, place, seed };
}
