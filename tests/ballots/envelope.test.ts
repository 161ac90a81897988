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

test("nothing is sealed to a key that would give everyone the same secret", async () => {
  await expect(sealEnvelope(new Uint8Array(32), owner, { tracker: null, contests: [] })).rejects.toThrow();
});
