import { createHash } from "node:crypto";

/** Repeatable numbers from 0 up to 1. */
function randomStream(seed: string): () => number {
  let block = Buffer.alloc(0);
  let [blocks, offset] = [0, 0];
  return () => {
    if (offset === block.length) {
      block = createHash("shake128", { outputLength: 65536 }).update(`${seed}/${blocks++}`).digest();
      offset = 0;
    }
    return block.readUInt32LE((offset += 4) - 4) / 2 ** 32;
  };
}

/** Rankings by voters on one line of opinion, who like candidates that are near them and well known. */
export function* syntheticRankings(voters: number, candidates: number): Generator<number[]> {
  const random = randomStream("plenum");
  const field = Array.from({ length: candidates }, (_, at) => ({
    id: at + 1,
    opinion: random(),
    renown: random(),
  }));
  for (let voter = 0; voter < voters; voter++) {
    const own = random();
    yield field
      .map(({ id, opinion, renown }) => ({ id, liking: renown / 5 + random() / 3 - Math.abs(opinion - own) }))
      .sort((a, b) => b.liking - a.liking)
      .slice(0, 1 + Math.floor(10 * random()))
      .map(({ id }) => id);
  }
}

export function syntheticBlt(voters: number, candidates: number, seats: number): string {
  const ballots = Array.from(syntheticRankings(voters, candidates), (ranking) => `1 ${ranking.join(" ")} 0`);
  const names = Array.from({ length: candidates }, (_, at) => `"Candidate ${at + 1}"`);
  return [`${candidates} ${seats}`, ...ballots, "0", ...names, '"Synthetic"', ""].join("\n");
}
