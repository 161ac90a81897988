import { createCipheriv, createDecipheriv, createHash, randomBytes } from "node:crypto";
import canonicalize from "canonicalize";
import { deriveKey } from "@/lib/platform/keys";
import { Refusal } from "@/lib/platform/refusal";

const NONCE_BYTES = 12;
const TAG_BYTES = 16;
const KEY_PURPOSE = "election-secrets";

type SecretName = "seed" | "private-key" | `share/${string}`;

export function sha256(data: string | Uint8Array): string {
  return createHash("sha256").update(data).digest("hex");
}

/** SHA-256 of the value as canonical JSON (RFC 8785). */
export function digestOf(value: object): string {
  return sha256(canonicalize(value) ?? "");
}

export function wrongServerSecret(): Refusal {
  const message =
    "The server secret is not the one that this election was set up with. Restore it and try again.";
  return new Refusal("unavailable", "wrong-server-secret", message);
}

/** AES-256-GCM under the server secret, bound to the election and to the secret's use. */
export function wrapSecret(
  electionId: string,
  name: SecretName,
  secret: Uint8Array,
): Uint8Array<ArrayBuffer> {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv("aes-256-gcm", deriveKey(KEY_PURPOSE), nonce);
  cipher.setAAD(Buffer.from(`${electionId}/${name}`));
  return Buffer.concat([nonce, cipher.update(secret), cipher.final(), cipher.getAuthTag()]);
}

export function unwrapSecret(electionId: string, name: SecretName, wrapped: Uint8Array): Buffer {
  const key = deriveKey(KEY_PURPOSE);
  try {
    const nonce = wrapped.subarray(0, NONCE_BYTES);
    const decipher = createDecipheriv("aes-256-gcm", key, nonce, { authTagLength: TAG_BYTES });
    decipher.setAAD(Buffer.from(`${electionId}/${name}`)).setAuthTag(wrapped.subarray(-TAG_BYTES));
    return Buffer.concat([decipher.update(wrapped.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]);
  } catch {
    throw wrongServerSecret();
  }
}
