// The sender's half of RFC 9180 in base mode, for X25519, HKDF-SHA-256 and AES-256-GCM. @hpke/core goes through
// WebCrypto, where one seal costs more than the rest of a cast. It still opens every envelope, and so checks this.
import {
  createCipheriv,
  createHmac,
  createPublicKey,
  diffieHellman,
  generateKeyPairSync,
  type KeyObject,
} from "node:crypto";

const KEM = Buffer.from("HPKE-v1KEM\x00\x20", "latin1");
const SUITE = Buffer.from("HPKE-v1HPKE\x00\x20\x00\x01\x00\x02", "latin1");
const BASE_MODE = Uint8Array.of(0);
const EMPTY = new Uint8Array();

function labeledExtract(suite: Buffer, salt: Uint8Array, label: string, material: Uint8Array): Buffer {
  return createHmac("sha256", salt).update(suite).update(label).update(material).digest();
}

/** One block of HKDF, which is enough for up to 32 bytes. */
function labeledExpand(suite: Buffer, key: Buffer, label: string, info: Uint8Array, length: number): Buffer {
  const input = Buffer.concat([Uint8Array.of(0, length), suite, Buffer.from(label), info, Uint8Array.of(1)]);
  return createHmac("sha256", key).update(input).digest().subarray(0, length);
}

/** Section 4.1. */
function encapsulate(recipient: Uint8Array): Record<"enc" | "sharedSecret", Buffer> {
  // Exporting a new key afterwards can deadlock Node's garbage collector. Node's types lack this form.
  const ephemeral = generateKeyPairSync("x25519", { publicKeyEncoding: { format: "jwk" } }) as unknown as {
    publicKey: { x: string };
    privateKey: KeyObject;
  };
  const key = { kty: "OKP", crv: "X25519", x: Buffer.from(recipient).toString("base64url") };
  const publicKey = createPublicKey({ format: "jwk", key });
  const agreed = diffieHellman({ privateKey: ephemeral.privateKey, publicKey });
  const enc = Buffer.from(ephemeral.publicKey.x, "base64url");
  const extracted = labeledExtract(KEM, EMPTY, "eae_prk", agreed);
  const sharedSecret = labeledExpand(KEM, extracted, "shared_secret", Buffer.concat([enc, recipient]), 32);
  return { enc, sharedSecret };
}

/** Sections 5.1 and 6.1. Returns the encapsulated key, followed by the ciphertext. */
export function hpkeSeal(recipient: Uint8Array, info: Buffer, associated: Buffer, plaintext: Buffer): Buffer {
  const { enc, sharedSecret } = encapsulate(recipient);
  const context = Buffer.concat([
    BASE_MODE,
    labeledExtract(SUITE, EMPTY, "psk_id_hash", EMPTY),
    labeledExtract(SUITE, EMPTY, "info_hash", info),
  ]);
  const secret = labeledExtract(SUITE, sharedSecret, "secret", EMPTY);
  const key = labeledExpand(SUITE, secret, "key", context, 32);
  const nonce = labeledExpand(SUITE, secret, "base_nonce", context, 12);
  const cipher = createCipheriv("aes-256-gcm", key, nonce).setAAD(associated);
  return Buffer.concat([enc, cipher.update(plaintext), cipher.final(), cipher.getAuthTag()]);
}
