import { Aes256Gcm, CipherSuite, DhkemX25519HkdfSha256, HkdfSha256 } from "@hpke/core";
import { expect, test } from "vitest";
import { envelopeOpener, generateElectionKeys, sealEnvelope } from "@/lib/ballots/envelope";

const owner = { electionId: "election", voterId: "voter" };

test("every seal is made with a new key, and opens for its own voter only", async () => {
  const { publicKey, privateKey } = await generateElectionKeys();
  const open = await envelopeOpener(publicKey, privateKey);
  const keys = new Set<string>();
  for (let size = 0; size < 40; size++) {
    const marks = Array.from({ length: size }, (_, index) => index);
    const content = { tracker: null, contests: [{ position: 0, marks }] };
    const sealed = await sealEnvelope(publicKey, owner, content);
    expect(await open(owner, sealed)).toEqual(content);
    await expect(open({ ...owner, voterId: "another" }, sealed)).rejects.toThrow();
    keys.add(sealed.toString("hex", 1, 33));
  }
  expect(keys.size).toBe(40);
});

test("envelopes pass both ways between Plenum and HPKE on WebCrypto alone", async () => {
  const plain = new CipherSuite({
    kem: new DhkemX25519HkdfSha256(),
    kdf: new HkdfSha256(),
    aead: new Aes256Gcm(),
  });
  const { publicKey, privateKey } = await generateElectionKeys();
  const [info, binding] = [Buffer.from("plenum/envelope/1"), Buffer.from("election/voter")];
  const content = { tracker: null, contests: [{ position: 3, marks: [2, 1] }] };
  const encoded = Buffer.from(`${"00".repeat(16)}0003000200020001`, "hex");

  const ours = await sealEnvelope(publicKey, owner, content);
  const recipientKey = await plain.kem.deserializePrivateKey(privateKey);
  const opened = await plain.open(
    { recipientKey, enc: ours.subarray(1, 33), info },
    ours.subarray(33),
    binding,
  );
  expect(Buffer.from(opened)).toEqual(encoded);

  const recipientPublicKey = await plain.kem.deserializePublicKey(publicKey);
  const { enc, ct } = await plain.seal({ recipientPublicKey, info }, encoded, binding);
  const theirs = Buffer.concat([Buffer.of(1), Buffer.from(enc), Buffer.from(ct)]);
  expect(await (await envelopeOpener(publicKey, privateKey))(owner, theirs)).toEqual(content);
});

test("nothing is sealed to a key that would give everyone the same secret", async () => {
  await expect(sealEnvelope(new Uint8Array(32), owner, { tracker: null, contests: [] })).rejects.toThrow();
});
