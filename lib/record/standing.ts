import type { FrozenContest, RecordLogEntry, RulesDocument } from "./types";

export type LoggedAct = Pick<RecordLogEntry, "action" | "details">;

/** The contests as they were counted: frozen, but for the withdrawals in the log. */
export function contestsAsCounted({ contests }: RulesDocument, log: readonly LoggedAct[]): FrozenContest[] {
  const withdrawals = log.filter(({ action }) => action === "candidate.withdrawn");
  return contests.map((contest) => {
    const later = withdrawals.flatMap(({ details }) =>
      details.contestId === contest.id ? [Number(details.candidateId)] : [],
    );
    const withdrawn = [...contest.rules.withdrawn, ...later].sort((a, b) => a - b);
    return { ...contest, rules: { ...contest.rules, withdrawn } };
  });
}
