import type { CountResult } from "../types";

/** As much of a result as says who stood and who sits. */
export type Membership = Pick<CountResult, "candidates" | "rules" | "vacancies"> & {
  levels: { winners: number[] }[];
};

export interface Field {
  /** Ids of everyone not struck out at the level, ascending. */
  eligible: number[];
  /** Those of them who kept their seats. */
  sitting: number[];
}

export const standingIn = ({ candidates, rules }: Membership): number[] =>
  candidates.map(({ id }) => id).filter((id) => !rules.withdrawn.includes(id));

export const leaversOf = ({ vacancies }: Membership): number[] => vacancies.flatMap(({ vacated }) => vacated);

/** Who could fill a level when it was last counted, as `count` and `fillVacancies` decide it. */
export function fieldOf(result: Membership, index: number): Field {
  const { levels, rules, vacancies } = result;
  const latest = vacancies.at(-1);
  const stayed = (id: number): boolean =>
    !!latest && !latest.seated.some(({ candidate }) => candidate === id);
  const members = (some: Membership["levels"]): number[] => some.flatMap(({ winners }) => winners);
  const struck = new Set([
    ...leaversOf(result),
    ...members(levels.slice(0, index)),
    ...(rules.promote ? [] : members(levels.slice(index + 1)).filter(stayed)),
    ...vacancies
      .flatMap(({ declined }) => declined)
      .filter(({ level }) => level === index)
      .map(({ candidate }) => candidate),
  ]);
  return {
    eligible: standingIn(result).filter((id) => !struck.has(id)),
    sitting: levels[index].winners.filter(stayed),
  };
}
