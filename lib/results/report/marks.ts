import { fromUnits } from "@/lib/common/weights";
import { wasSearched } from "@/lib/count/answers";
import { mapMarks, tallyMarks, withholdSmallMarks, type MarkTally } from "@/lib/count/explain/marks";
import { asJson, loadContest, type PublicElection } from "@/lib/elections";
import { db } from "@/lib/platform/database";
import { sharedRead } from "@/lib/platform/shared-read";
import { loadPoll } from "../poll";
import type { ContestResults } from "../types";
import type { ReportContest, Withholding } from "./types";

type Counted = Pick<PublicElection, "id" | "weightDecimals">;

/** A sum of weights can be taken apart into the voters who make it up. Public ballots hide nothing anyway. */
export function publicWithholding(
  { ballotsAudience }: Pick<PublicElection, "ballotsAudience">,
  byWeight: boolean,
): Withholding {
  return ballotsAudience === "public" ? "none" : byWeight ? "all" : "small";
}

async function storedTally(electionId: string, { id, elected }: ContestResults): Promise<MarkTally> {
  const stored = await db().markTotals.findUnique({ where: { contestId: id } });
  if (stored) return stored.tally as unknown as MarkTally;
  // A crowd at a new result must not each load the ballots.
  return sharedRead(`marks ${id}`, async () => {
    const tally = tallyMarks(await loadPoll(await loadContest(db(), electionId, id)), elected.rules);
    await db().markTotals.createMany({ data: { contestId: id, tally: asJson(tally) }, skipDuplicates: true });
    return tally;
  });
}

export async function withMarks(
  { id, weightDecimals }: Counted,
  results: readonly ContestResults[],
  withholding: Withholding,
): Promise<ReportContest[]> {
  const show = (tally: MarkTally): MarkTally =>
    mapMarks(withholding === "small" ? withholdSmallMarks(tally) : tally, (units) =>
      withholding === "all" ? null : fromUnits(units, weightDecimals),
    );
  const contests: ReportContest[] = [];
  for (const contest of results) {
    const marks = wasSearched(contest.elected) ? show(await storedTally(id, contest)) : null;
    contests.push({ ...contest, marks });
  }
  return contests;
}
