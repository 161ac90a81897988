import { formElectorate } from "../electorate";
import type { CountResult, Poll } from "../types";
import { findAlternatives } from "./alternatives";
import { countOtherSystems } from "./systems";
import { timeShare } from "./time-share";
import type { Comparisons } from "./types";

/** Past the time limit, each search still takes the time to total one body. */
export async function compareResult(
  poll: Poll,
  result: CountResult,
  { timeLimitSeconds = Infinity }: { timeLimitSeconds?: number } = {},
): Promise<Comparisons> {
  const deadline = Date.now() + 1000 * timeLimitSeconds;
  const systems = await countOtherSystems(poll, result, timeShare(deadline, 2));
  const electorate = formElectorate(poll, result.rules);
  const alternatives = result.levels.map((_, index, { length }) =>
    findAlternatives(electorate, result, index, timeShare(deadline, length - index)),
  );
  return { alternatives, systems };
}
