import path from "node:path";
import { numberedCandidates } from "@/tests/support/hard-election";
import { duration, type Figure } from "../measure";
import { syntheticRankings } from "../synthetic";
import { Clerk, syntheticRoll, type BenchElection } from "./clerk";
import { createToken, processorSeconds, startPlenum } from "./servers";

const CONTESTS = 500;
const CANDIDATES = 6;
const SEATS = 3;
const VOTERS = 30;

async function countContests(data: string, count: number): Promise<Record<"seconds" | "processor", number>> {
  const plenum = await startPlenum(data);
  try {
    const clerk = new Clerk(`${plenum.url}/api/v1`, await createToken(data));
    const contests = Array.from({ length: count }, (_, at) => ({
      title: `Contest ${at + 1}`,
      candidates: numberedCandidates(CANDIDATES),
      levels: [{ name: "Council", seats: SEATS }],
    }));
    const input = JSON.stringify({ title: "Many contests", contests });
    const election = await clerk.call<BenchElection>("POST", "elections", input);
    const route = `elections/${election.id}`;
    await clerk.call("POST", `${route}/voters`, syntheticRoll(VOTERS));
    const { codes } = await clerk.call<{ codes: { code: string }[] }>("POST", `${route}/codes`);
    await clerk.call("POST", `${route}/open`);
    const rankings = [...syntheticRankings(VOTERS * count, CANDIDATES)];
    for (const { code } of codes) {
      const choices = Object.fromEntries(election.contests.map(({ id }) => [id, rankings.pop()]));
      await clerk.call("POST", `${route}/ballots`, JSON.stringify({ code, choices }));
    }

    const [start, before] = [performance.now(), processorSeconds(plenum)];
    await clerk.call("POST", `${route}/close`);
    await clerk.untilCount(election.id, ({ status }) => status === "complete");
    const cost = {
      seconds: (performance.now() - start) / 1000,
      processor: processorSeconds(plenum) - before,
    };

    type Results = { contests: { ballots: { counted: number } }[] };
    const results = await clerk.call<Results>("GET", `${route}/results`);
    const whole = results.contests.filter(({ ballots }) => ballots.counted === VOTERS).length;
    if (whole !== count) throw new Error(`Only ${whole} of ${count} contests had all their ballots counted.`);
    return cost;
  } finally {
    await plenum.stop();
  }
}

/** An election of many small contests, from the close to the stored results, beside an election of one. */
export async function* contests(scratch: string): AsyncGenerator<Figure> {
  if (process.platform !== "linux")
    return console.error("Skipped contests, which reads processor time from Linux's /proc.");
  const one = await countContests(path.join(scratch, "one-contest"), 1);
  const many = await countContests(path.join(scratch, "many-contests"), CONTESTS);
  const works = { seconds: `Counting ${CONTESTS} small contests`, processor: "The same, as processor time" };
  for (const measure of ["seconds", "processor"] as const) {
    yield {
      work: works[measure],
      measured: duration(many[measure]),
      baseline: `${duration(one[measure])}, one contest`,
      ratio: `${(many[measure] / one[measure]).toFixed(1)} times`,
    };
  }
}
