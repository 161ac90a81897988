import type { Candidate } from "@/lib/count";
import { CountError } from "@/lib/count/errors";

const folded = (name: string): string => name.normalize("NFKC").toLowerCase().replace(/\s+/g, " ").trim();

function findOne(candidates: readonly Candidate[], who: string): number | undefined {
  const named = candidates.filter(({ name }) => folded(name) === folded(who));
  const numbered = candidates.filter(({ id }) => String(id) === who.trim().replace(/^#/, ""));
  const found = [...new Set([...named, ...numbered])];
  if (found.length > 1) {
    const ids = found.map(({ id }) => `#${id}`).join(" or ");
    throw new CountError(`"${who}" could be more than one candidate. Give the id: ${ids}.`);
  }
  return found[0]?.id;
}

/** Each entry is a name, an id, or a list of them with commas. A name that holds a comma is tried whole first. */
export function findCandidates(candidates: readonly Candidate[], entries: readonly string[] = []): number[] {
  return entries.flatMap((entry) => {
    const whole = findOne(candidates, entry);
    if (whole !== undefined) return whole;
    return entry.split(",").map((who) => {
      const id = findOne(candidates, who);
      if (id !== undefined) return id;
      const listed = candidates.map((candidate) => `${candidate.id} ${candidate.name}`).join("; ");
      throw new CountError(`No candidate has the name or id "${who.trim()}". The candidates are: ${listed}.`);
    });
  });
}
