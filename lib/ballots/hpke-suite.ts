import { Aes256Gcm, CipherSuite, DhkemX25519HkdfSha256, HkdfSha256 } from "@hpke/core";
import { extract, hkdf } from "@noble/hashes/hkdf.js";
import { sha256 } from "@noble/hashes/sha2.js";

type Binary = ArrayBufferLike | ArrayBufferView;

const bytesOf = (data: Binary): Uint8Array =>
  ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);

/** The same HKDF without WebCrypto, whose key objects and thread hops are half of what a seal costs. */
class DirectHkdfSha256 extends HkdfSha256 {
  override async extract(salt: Binary, key: Binary): Promise<ArrayBuffer> {
    return extract(sha256, bytesOf(key), bytesOf(salt)).slice().buffer;
  }

  override async extractAndExpand(
    salt: Binary,
    key: Binary,
    info: Binary,
    length: number,
  ): Promise<ArrayBuffer> {
    return hkdf(sha256, bytesOf(key), bytesOf(salt), bytesOf(info), length).slice().buffer;
  }
}

export const suite = new CipherSuite({
  kem: new DhkemX25519HkdfSha256(),
  kdf: new DirectHkdfSha256(),
  aead: new Aes256Gcm(),
});
