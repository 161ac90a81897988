import type { ListedCandidate } from "@/lib/elections/types";

/** Gives each typed name the party and statement known for it. Namesakes are matched in their order. */
export function withDetails(names: readonly string[], known: readonly ListedCandidate[]): ListedCandidate[] {
  return names.map((name, index) => {
    const kept = known
      .filter((candidate) => candidate.name === name)
      .at(names.slice(0, index).filter((earlier) => earlier === name).length);
    return { name, party: kept?.party, statement: kept?.statement };
  });
}
