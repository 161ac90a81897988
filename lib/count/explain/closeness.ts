import { packBallots } from "../ballot-box";
import { groupBallots, keepOnly } from "../grouping";
import { readPreferences } from "../preferences";
import type { Ballot } from "../types";
import { fieldOf, standingIn, type Membership } from "./field";
import type { Closeness } from "./types";

/** Each level's members by the μ that the count would give this ballot, the closest first. */
export function closestWinners(result: Membership, ballot: Omit<Ballot, "weight">): Closeness[][] {
  const { rules } = result;
  const { approveTop } = rules;
  const standing = standingIn(result);
  const cast = keepOnly(packBallots([{ ...ballot, weight: 1 }]), rules.ballot === "ranked", standing);
  const approval = rules.ballot === "approval" || approveTop !== undefined;
  const ballots = approval ? groupBallots(cast, false, (_, rank) => +(rank <= (approveTop ?? rank))) : cast;
  const voter = {
    standing,
    ballots,
    indifferent: 0,
    ranked: rules.ballot === "ranked" && !approval,
    topScore: rules.maxScore ?? rules.votes ?? 1,
  };
  // Over all the ways to complete a ranking, an unranked candidate has the average of the places left.
  const reading = rules.unranked === "split" ? { ...rules, unranked: "average" as const } : rules;
  return result.levels.map(({ winners }, index) => {
    const { eligible } = fieldOf(result, index);
    const { worst, rowStarts, rowColumns, rowGains, costUnit } = readPreferences(voter, reading, eligible);
    const columns = rowColumns.subarray(0, rowStarts[1]);
    const costs = winners.map((id) => worst[0] - (rowGains[columns.indexOf(eligible.indexOf(id))] ?? 0));
    return winners
      .map((member, at) => ({
        member,
        mark: ballots.values[ballots.candidates.indexOf(member)] ?? null,
        misrepresentation: costs[at] / costUnit,
        place: 1 + costs.filter((cost) => cost < costs[at]).length,
      }))
      .sort((a, b) => a.place - b.place || a.member - b.member);
  });
}
