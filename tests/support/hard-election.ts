import { createHash } from "node:crypto";

export const numberedCandidates = (count: number) =>
  Array.from({ length: count }, (_, index) => ({ name: `Candidate ${index + 1}` }));

/** With structureless rankings, no search proves this contest in any time that a test could take. */
export const HARD_CONTEST = { candidates: numberedCandidates(200), levels: [{ name: "Board", seats: 16 }] };

export const HARD_RANKINGS = Array.from({ length: 120 }, (_, voter) =>
  HARD_CONTEST.candidates
    .map((_, index) => ({
      id: index + 1,
      key: createHash("sha256").update(`${voter}/${index}`).digest("hex"),
    }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ id }) => id),
);
