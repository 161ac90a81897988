import { unpackBallots } from "@/lib/count";
import { groupBallots } from "@/lib/count/grouping";
import { readBallotFile } from "@/lib/formats";

export const readText = (text, options?) => readBallotFile(Buffer.from(text), options);

/** Ballots as "3: A>B=C" or "3: A/5 B/2", merged and sorted: the same for any file that holds the same votes. */
export function votesIn({ candidates, ballots, ballotType = "ranked" }) {
  const name = (id) => candidates[id - 1].name;
  const grouped = groupBallots(ballots, ballotType === "ranked", (_, value) =>
    ballotType === "approval" ? Math.sign(value) : value,
  );
  const lines = [...unpackBallots(grouped)].map(({ weight, candidates: ids, values }) => {
    const tiers = [...new Set(values)].map((value) =>
      ids
        .filter((_, at) => values[at] === value)
        .map(name)
        .sort(),
    );
    const scores = ids.map((id, at) => (ballotType === "approval" ? name(id) : `${name(id)}/${values[at]}`));
    return `${weight}: ${ballotType === "ranked" ? tiers.map((tier) => tier.join("=")).join(">") : scores.sort().join(" ")}`;
  });
  return lines.sort();
}
