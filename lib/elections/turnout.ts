import type { Temporal } from "temporal-polyfill";
import type { Actor } from "@/lib/accounts";
import { db } from "@/lib/platform/database";
import { requireRight } from "./access";
import { startOfVoting } from "./clock";
import { currentTime, findElection } from "./reads";
import { inZone } from "@/lib/languages/times";
import type { TurnoutPeriod } from "./types";

const MOST_PERIODS = 32;
const HOUR = 3_600_000;
const STEPS: [span: number, step: Temporal.DurationLike][] = [
  [HOUR / 6, { minutes: 10 }],
  [HOUR, { hours: 1 }],
  [6 * HOUR, { hours: 6 }],
  [24 * HOUR, { days: 1 }],
  [7 * 24 * HOUR, { weeks: 1 }],
];

/** The instants that end each period, on the zone's own hours and days. The last is `end`. */
export function periodEnds(start: Date, end: Date, timeZone: string): Date[] {
  const length = end.getTime() - start.getTime();
  const step = STEPS.find(([span]) => length <= span * MOST_PERIODS)?.[1] ?? { months: 1 };
  const origin = inZone(start, timeZone).startOfDay();
  const ends: Date[] = [];
  for (let next = origin; next.epochMilliseconds < end.getTime(); next = next.add(step)) {
    if (next.epochMilliseconds > start.getTime()) ends.push(new Date(next.epochMilliseconds));
  }
  return [...ends, end];
}

/**
 * Each voter counts once: at their first cast or their paper mark, whichever came first. It reads no envelope,
 * so a blank ballot counts like any other. Paper marked after the close falls in the last period.
 */
export async function getTurnout(actor: Actor, id: string): Promise<TurnoutPeriod[]> {
  await requireRight(actor, id, "turnout");
  const election = await findElection(id);
  const start = startOfVoting(election);
  if (!start || election.voting === "not-open") return [];
  const ends = periodEnds(start, election.closedAt ?? (await currentTime()), election.timeZone);
  const boundaries = ends.slice(0, -1).map((end) => end.toISOString());
  // It has no join, which Postgres could plan as every receipt against every voter before it has sampled them.
  const rows = await db().$queryRaw<{ period: number; voted: number }[]>`
    SELECT width_bucket(at, ${boundaries}::text[]::timestamptz[]) AS period, count(*)::int AS voted
    FROM (
      SELECT least(min(marked), CASE WHEN NOT bool_or(void) THEN min("castAt") END) AS at FROM (
        SELECT "voterId", "castAt", NULL::timestamptz AS marked, false AS void FROM "Receipt"
        WHERE "electionId" = ${id}::uuid AND sequence = 1
        UNION ALL
        SELECT id, NULL, "votedOnPaperAt", "struckAt" IS NOT NULL OR "ballotLapsed" FROM "Voter"
        WHERE "electionId" = ${id}::uuid AND ("votedOnPaperAt" IS NOT NULL OR "struckAt" IS NOT NULL OR "ballotLapsed")
      ) AS acts GROUP BY "voterId"
    ) AS firsts WHERE at IS NOT NULL GROUP BY 1`;
  let total = 0;
  return ends.map((until, index) => {
    const voted = rows.find(({ period }) => period === index)?.voted ?? 0;
    return { until, voted, total: (total += voted) };
  });
}
