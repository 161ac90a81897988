import { BallotBoxBuilder, packBallots, unpackBallots } from "../ballot-box";
import type { Electorate } from "../electorate";
import { readPreferences, type Preferences } from "../preferences";
import { splitBallots } from "../split";
import type { Ballot, Rules } from "../types";

export interface TracedPreferences {
  preferences: Preferences;
  /** For each group, the electorate's ballot that it comes from. A counted blank has none. */
  origins: number[];
}

function asIfOnly(kept: ReadonlySet<number>, { weight, candidates, values }: Required<Ballot>): Ballot {
  const ranks = values.filter((_, at) => kept.has(candidates[at]));
  return {
    weight,
    candidates: candidates.filter((id) => kept.has(id)),
    values: ranks.map((rank) => ranks.indexOf(rank) + 1),
  };
}

/**
 * A level's μ, as `readPreferences` gives it, but without merging the ballots that striking candidates out makes
 * alike, so that each group still has one first choice.
 */
export function tracePreferences(
  electorate: Electorate,
  rules: Rules,
  ids: readonly number[],
): TracedPreferences {
  const { ballots, ranked, standing } = electorate;
  if (!ranked) {
    const preferences = readPreferences({ ...electorate, standing: [...ids] }, rules, ids);
    return { preferences, origins: [...ballots.weights.keys()] };
  }
  const field = rules.keepRanks ? standing : [...ids];
  const kept = new Set(field);
  const split = rules.unranked === "split";
  const remaining = new BallotBoxBuilder();
  for (const ballot of unpackBallots(ballots)) remaining.add(asIfOnly(kept, ballot));
  const whole = { ballots: remaining.build(), unit: 1, origins: [...ballots.weights.keys()] };
  const groups = split ? splitEach(whole.ballots, field) : whole;
  const preferences = readPreferences(
    {
      ...electorate,
      standing: field,
      ballots: groups.ballots,
      indifferent: electorate.indifferent * groups.unit,
    },
    { ...rules, keepRanks: true, unranked: split ? "average" : rules.unranked },
    ids,
  );
  return { preferences: { ...preferences, voterUnit: groups.unit }, origins: groups.origins };
}

function splitEach(
  box: Electorate["ballots"],
  field: readonly number[],
): ReturnType<typeof splitBallots> & { origins: number[] } {
  const { unit } = splitBallots(box, field);
  const builder = new BallotBoxBuilder();
  const origins: number[] = [];
  let origin = 0;
  for (const ballot of unpackBallots(box)) {
    const parts = splitBallots(packBallots([ballot]), field);
    for (const part of unpackBallots(parts.ballots)) {
      builder.add({ ...part, weight: part.weight * (unit / parts.unit) });
      origins.push(origin);
    }
    origin++;
  }
  return { ballots: builder.build(), unit, origins };
}
