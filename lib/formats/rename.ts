import { unpackBallots } from "@/lib/count/ballot-box";
import type { Candidate } from "@/lib/count/types";
import { BallotCollector } from "./collector";
import { FormatError } from "./errors";
import { nameKey, tidyName } from "./names";
import type { Adjustment, ParsedBallots } from "./types";

function planNames(
  file: ParsedBallots,
  names: Record<string, string | null>,
): [Candidate[], (number | undefined)[]] {
  const wanted = new Map(Object.entries(names).map(([from, to]) => [nameKey(from), to && tidyName(to)]));
  const stranger = Object.keys(names).find(
    (from) => !file.candidates.some(({ name }) => nameKey(name) === nameKey(from)),
  );
  if (stranger !== undefined) throw new FormatError(`The file has no candidate named "${stranger}".`);
  const targets = new Set([...wanted.values()].flatMap((to) => (to ? nameKey(to) : [])));
  const kept: Candidate[] = [];
  const chosen = file.candidates.map((candidate) => {
    const to = wanted.get(nameKey(candidate.name));
    if (to === null || to === "") return undefined;
    const name = to ?? candidate.name;
    const merged = targets.has(nameKey(name))
      ? kept.find((one) => nameKey(one.name) === nameKey(name))
      : undefined;
    return merged ?? kept[kept.push({ ...candidate, name }) - 1];
  });
  if (file.namesGathered) kept.sort((a, b) => (nameKey(a.name) < nameKey(b.name) ? -1 : 1));
  kept.forEach((candidate, at) => (candidate.id = at + 1));
  return [kept, chosen.map((candidate) => candidate?.id)];
}

/** Renames, merges and drops candidates. Merged marks follow the rule for a repeated candidate. */
export function renameCandidates(file: ParsedBallots, names: Record<string, string | null>): ParsedBallots {
  const [candidates, newIds] = planNames(file, names);
  const ranked = (file.ballotType ?? "ranked") === "ranked";
  const collector = new BallotCollector();
  for (const ballot of unpackBallots(file.ballots)) {
    const order = [...ballot.values.keys()].sort((a, b) => ballot.values[a] - ballot.values[b]);
    for (const at of order) {
      const id = newIds[ballot.candidates[at] - 1];
      if (id === undefined) collector.note("dropped-name");
      else if (ranked) collector.rank(id, ballot.values[at]);
      else collector.score(id, ballot.values[at]);
    }
    collector.endBallot(ballot.weight);
  }
  const { ballots, rows, adjustments } = collector.finish();
  // The file's own skipped and equal ranks are already counted.
  const fresh = adjustments.flatMap((adjustment): Adjustment[] => {
    if (adjustment.kind === "dropped-name") return [adjustment];
    if (adjustment.kind !== "repeated-candidate") return [];
    return [
      {
        ...adjustment,
        kind: "merged-names",
        description: "marked two names that were merged, and kept the better mark",
      },
    ];
  });
  return {
    ...file,
    candidates,
    ballots,
    withdrawn: [...new Set(file.withdrawn.flatMap((id) => newIds[id - 1] ?? []))],
    adjustments: [...file.adjustments, ...fresh],
    rows: { ...file.rows, marked: rows.marked, blank: rows.blank },
  };
}
