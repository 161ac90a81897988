import type { Candidate, LevelInput, Quota } from "@/lib/count";
import { CountError } from "@/lib/count/errors";
import type { CountFlags } from "./flags";
import { findCandidates } from "./who";

const QUOTA = /^(.+?):\s*(?:(at least|at most|exactly)\s+(\d+)|(\d+)\s+to\s+(\d+))\s+of\s+(\S.*)$/i;

const folded = (name: string): string => name.trim().toLowerCase();

function parseQuota(text: string, candidates: readonly Candidate[]): Quota {
  const [, name, words, number, from, to, who] = QUOTA.exec(text.trim()) ?? [];
  if (!name) {
    throw new CountError(
      `Write a quota as "Tenants: at least 1 of A,B", or with "at most 1", "exactly 1" or "1 to 2", not "${text}".`,
    );
  }
  const kind = words?.toLowerCase();
  return {
    name,
    candidates: findCandidates(candidates, [who]),
    atLeast: kind === "at most" ? undefined : Number(number ?? from),
    atMost: kind === "at least" ? undefined : Number(number ?? to),
  };
}

/** A quota's name starts with its level's and a slash, which one level can do without. */
function place(quota: Quota, levels: readonly LevelInput[]): { index: number; quota: Quota } {
  const parts = quota.name.split("/");
  for (let cut = 1; cut < parts.length; cut++) {
    const index = levels.findIndex(({ name }) => folded(name) === folded(parts.slice(0, cut).join("/")));
    if (index >= 0) return { index, quota: { ...quota, name: parts.slice(cut).join("/") } };
  }
  if (levels.length === 1) return { index: 0, quota };
  const names = levels.map(({ name }) => name.trim());
  throw new CountError(
    `Say which level the quota "${quota.name}" is for, as in "${names.at(-1)}/${parts.at(-1)}: …". The levels are: ${names.join(", ")}.`,
  );
}

/** A flag's quota takes the place of the rules file's of the same name, and otherwise comes after those. */
export function applyQuotaFlags(
  levels: readonly LevelInput[],
  { quota: texts = [], shortfall }: CountFlags,
  candidates: readonly Candidate[],
): LevelInput[] {
  const placed = texts.map((text) => place(parseQuota(text, candidates), levels));
  if (shortfall && placed.length === 0 && !levels.some(({ quotas }) => quotas?.length)) {
    throw new CountError("--shortfall applies to quotas, and there is none. Give --quota.");
  }
  return levels.map((level, at) => {
    const given = placed.filter(({ index }) => index === at).map(({ quota }) => quota);
    const kept = (level.quotas ?? []).map(
      (saved) => given.find(({ name }) => folded(name) === folded(saved.name)) ?? saved,
    );
    const quotas = [...kept, ...given.filter((quota) => !kept.includes(quota))];
    return { ...level, quotas, shortfall: shortfall ?? level.shortfall };
  });
}
