import { packBallots } from "@/lib/count/ballot-box";
import { formElectorate } from "@/lib/count/electorate";
import { fieldOf, type Membership } from "@/lib/count/explain/field";
import { readPreferences } from "@/lib/count/preferences";
import type { Ballot } from "@/lib/count/types";
import type { BallotCosts } from "./types";

/** The μ that the count gives one voter with this ballot, for everyone who could fill each level. */
export function costsOf(result: Membership, ballot: Omit<Ballot, "weight">): BallotCosts {
  const { candidates, rules } = result;
  const voter = formElectorate({ candidates, ballots: packBallots([{ ...ballot, weight: 1 }]) }, rules);
  const [spoiled] = voter.totals.setAside;
  if (voter.totals.counted === 0) return { leftOut: spoiled?.reason ?? "marks no candidate who stands" };
  // Over all the ways to complete a ranking, an unranked candidate has the average of the places left.
  const reading = rules.unranked === "split" ? { ...rules, unranked: "average" as const } : rules;
  const levels = result.levels.map(({ winners }, index) => {
    const { eligible } = fieldOf(result, index);
    const { worst, rowStarts, rowColumns, rowGains, costUnit } = readPreferences(voter, reading, eligible);
    const columns = rowColumns.subarray(0, rowStarts[1]);
    const costs = eligible.map((candidate, column) => ({
      candidate,
      misrepresentation: (worst[0] - (rowGains[columns.indexOf(column)] ?? 0)) / costUnit,
      elected: winners.includes(candidate),
    }));
    return { name: rules.levels[index].name, costs };
  });
  return { levels };
}
