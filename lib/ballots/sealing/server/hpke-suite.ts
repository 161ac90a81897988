// The HPKE library does the protocol and the key exchange, and takes its other parts through two public
// interfaces. Its own go through WebCrypto, whose key objects and thread hops cost more than the arithmetic.
import { createCipheriv, createDecipheriv } from "node:crypto";
import { AeadId, CipherSuite, DhkemX25519HkdfSha256, HkdfSha256, KdfId } from "@hpke/core";
import type { AeadInterface, KdfInterface } from "@hpke/core";
import { expand, extract, hkdf } from "@noble/hashes/hkdf.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { concatBytes } from "@noble/hashes/utils.js";

const TAG = { authTagLength: 16 };

const bytesOf = (data: ArrayBufferLike | ArrayBufferView): Uint8Array =>
  ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);

/** The labels are part of the protocol, so the library still writes them. */
const labeller: KdfInterface = new HkdfSha256();

const kdf: KdfInterface = {
  id: KdfId.HkdfSha256,
  hashSize: sha256.outputLen,
  init: (suiteId) => labeller.init(suiteId),
  buildLabeledIkm: (label, key) => labeller.buildLabeledIkm(label, key),
  buildLabeledInfo: (label, info, length) => labeller.buildLabeledInfo(label, info, length),
  extract: async (salt, key) => extract(sha256, bytesOf(key), bytesOf(salt)).slice().buffer,
  expand: async (key, info, length) => expand(sha256, bytesOf(key), bytesOf(info), length).slice().buffer,
  extractAndExpand: async (salt, key, info, length) =>
    hkdf(sha256, bytesOf(key), bytesOf(salt), bytesOf(info), length).slice().buffer,
  labeledExtract: (salt, label, key) => kdf.extract(salt, kdf.buildLabeledIkm(label, key)),
  labeledExpand: (key, label, info, length) =>
    kdf.expand(key, kdf.buildLabeledInfo(label, info, length), length),
};

const aead: AeadInterface = {
  id: AeadId.Aes256Gcm,
  keySize: 32,
  nonceSize: 12,
  tagSize: TAG.authTagLength,
  createEncryptionContext(given) {
    const key = bytesOf(given).slice();
    return {
      async seal(nonce, text, bound): Promise<ArrayBuffer> {
        const cipher = createCipheriv("aes-256-gcm", key, bytesOf(nonce), TAG).setAAD(bytesOf(bound));
        return concatBytes(cipher.update(bytesOf(text)), cipher.final(), cipher.getAuthTag()).buffer;
      },
      async open(nonce, sealed, bound): Promise<ArrayBuffer> {
        const cipher = createDecipheriv("aes-256-gcm", key, bytesOf(nonce), TAG).setAAD(bytesOf(bound));
        cipher.setAuthTag(bytesOf(sealed).subarray(-TAG.authTagLength));
        const text = cipher.update(bytesOf(sealed).subarray(0, -TAG.authTagLength));
        return concatBytes(text, cipher.final()).buffer;
      },
    };
  },
};

export const suite = new CipherSuite({ kem: new DhkemX25519HkdfSha256(), kdf, aead });
