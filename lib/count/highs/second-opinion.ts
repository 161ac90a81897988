import { bodyKey } from "../best-bodies";
import { Meter, type Outcome, type Region } from "../engine";
import { CountError } from "../errors";
import { formatTotal, idsOf, type Program } from "../program";
import { highsEngine } from "./engine";

const MOST_VARIABLES = 6_000;
const MOST_SOLVES = 50;
const MOST_SECONDS = 20;
/** Beyond this total, HiGHS's tolerances span whole units. */
const MOST_TOTAL = 1e7;

function describe(program: Program, { best }: Outcome): string {
  const bodies = best.representatives.slice(0, 3).map((body) => `[${idsOf(program, body).join(", ")}]`);
  return `${best.count} best with a total of ${formatTotal(program, best.total)} (${bodies.join(", ")})`;
}

/** Has HiGHS solve the level again, if it can do so promptly. A disagreement throws, so that no result is given. */
export async function secondOpinion(
  program: Program,
  region: Region,
  found: Outcome,
  shouldStop: () => boolean,
): Promise<"agreed" | "too-large"> {
  const { best } = found;
  const variables = program.ids.length * program.voters.length;
  if (variables > MOST_VARIABLES || best.representatives.length > MOST_SOLVES) return "too-large";
  if (program.worstTotal > MOST_TOTAL) return "too-large";
  const deadline = Date.now() + 1000 * MOST_SECONDS;
  const meter = new Meter(Infinity, () => shouldStop() || Date.now() > deadline);
  const second = (await highsEngine(program, meter, deadline)).findBest(region);
  if (!second.proven) return "too-large";
  const ties = (outcome: Outcome): string =>
    outcome.best.overflowing ? "overflowing" : outcome.best.list().map(bodyKey).join();
  if (second.best.total === best.total && ties(second) === ties(found)) return "agreed";
  throw new CountError(
    `The two engines disagree, so there is no result. The search found ${describe(program, found)}; ` +
      `HiGHS found ${describe(program, second)}.`,
  );
}
