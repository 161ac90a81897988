import type { BallotType } from "@/lib/count/types";

export const BALLOT_LABELS: Record<BallotType, { label: string; hint: string }> = {
  ranked: { label: "Ranked", hint: "Voters put the candidates in order of preference." },
  approval: { label: "Approval", hint: "Voters tick every candidate they would accept." },
  rating: { label: "Rating", hint: "Voters give each candidate a score." },
  cumulative: { label: "Cumulative", hint: "Voters spread several votes among the candidates." },
};

export function electionPath(id: string, page = ""): string {
  return `/admin/elections/${id}${page && `/${page}`}`;
}
