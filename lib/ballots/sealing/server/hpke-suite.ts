// The HPKE library does the protocol, and takes its parts through three public interfaces. Its own go through
// WebCrypto, whose key objects and thread hops cost more than the arithmetic.
import {
  createCipheriv,
  createDecipheriv,
  createHmac,
  diffieHellman,
  generateKeyPairSync,
  hkdfSync,
  KeyObject,
} from "node:crypto";
import { AeadId, CipherSuite, DhkemX25519HkdfSha256, HkdfSha256, KdfId } from "@hpke/core";
import type { AeadInterface, KdfInterface, SenderContextParams } from "@hpke/core";
import { expand } from "@noble/hashes/hkdf.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { concatBytes } from "@noble/hashes/utils.js";

const TAG = { authTagLength: 16 };

const bytesOf = (data: ArrayBufferLike | ArrayBufferView): Uint8Array =>
  ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);

function makeKdf(): KdfInterface {
  // The labels are part of the protocol, so the library still writes them.
  const labeller: KdfInterface = new HkdfSha256();
  const kdf: KdfInterface = {
    id: KdfId.HkdfSha256,
    hashSize: sha256.outputLen,
    init: (suiteId) => labeller.init(suiteId),
    buildLabeledIkm: (label, key) => labeller.buildLabeledIkm(label, key),
    buildLabeledInfo: (label, info, length) => labeller.buildLabeledInfo(label, info, length),
    extract: async (salt, key) =>
      new Uint8Array(createHmac("sha256", bytesOf(salt)).update(bytesOf(key)).digest()).buffer,
    expand: async (key, info, length) => expand(sha256, bytesOf(key), bytesOf(info), length).slice().buffer,
    extractAndExpand: async (salt, key, info, length) =>
      hkdfSync("sha256", bytesOf(key), bytesOf(salt), bytesOf(info), length),
    labeledExtract: (salt, label, key) => kdf.extract(salt, kdf.buildLabeledIkm(label, key)),
    labeledExpand: (key, label, info, length) =>
      kdf.expand(key, kdf.buildLabeledInfo(label, info, length), length),
  };
  return kdf;
}

const [EAE_PRK, SHARED_SECRET] = [Buffer.from("eae_prk"), Buffer.from("shared_secret")];

/** The public half is asked for as the pair is made: exporting it afterwards can deadlock Node's collector. */
function ephemeralPair(): { privateKey: KeyObject; enc: Uint8Array<ArrayBuffer> } {
  // Node's types know neither this format nor an encoding for one half alone.
  const generate = generateKeyPairSync as unknown as (
    type: string,
    options: object,
  ) => { privateKey: KeyObject; publicKey: { x: string } };
  const { privateKey, publicKey } = generate("x25519", { publicKeyEncoding: { format: "jwk" } });
  return { privateKey, enc: new Uint8Array(Buffer.from(publicKey.x, "base64url")) };
}

/** Only `Encap`, of RFC 9180's section 4.1, is replaced. The library's own `Decap` opens whatever this seals. */
class Kem extends DhkemX25519HkdfSha256 {
  private readonly derivation = makeKdf();
  private readonly serialized = new WeakMap<CryptoKey, Uint8Array>();

  constructor() {
    super();
    this.derivation.init(Uint8Array.of(...Buffer.from("KEM"), this.id >> 8, this.id & 255));
  }

  override async encap(params: SenderContextParams): Promise<Record<"sharedSecret" | "enc", ArrayBuffer>> {
    const { recipientPublicKey: recipient, senderKey, ekm } = params;
    if (senderKey || ekm) return super.encap(params);
    const recipientBytes =
      this.serialized.get(recipient) ?? bytesOf(await this.serializePublicKey(recipient));
    this.serialized.set(recipient, recipientBytes);
    const { privateKey, enc } = ephemeralPair();
    // This throws for a key of small order, which would give a secret of zeros.
    const agreed = diffieHellman({ privateKey, publicKey: KeyObject.from(recipient) });
    const { derivation, secretSize } = this;
    const key = derivation.buildLabeledIkm(EAE_PRK, agreed);
    const info = derivation.buildLabeledInfo(SHARED_SECRET, concatBytes(enc, recipientBytes), secretSize);
    try {
      const sharedSecret = await derivation.extractAndExpand(new ArrayBuffer(0), key, info, secretSize);
      return { sharedSecret, enc: enc.buffer };
    } finally {
      agreed.fill(0);
      key.fill(0);
    }
  }
}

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

export const suite = new CipherSuite({ kem: new Kem(), kdf: makeKdf(), aead });
