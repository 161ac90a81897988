// Checks results from the ballots and rules alone. It shares no code with the count: only the types of its input.
import type { Ballot, Candidate, CountResult, Rules } from "@/lib/count/types";
import { readVoters, type Voters } from "./ballots";
import type { Certificate } from "./certificate";
import { demand, ProofFailure, same } from "./failure";
import { checkLevel } from "./level";
import { sha256, sum } from "./numbers";
import type { Budget } from "./refute";
import { demandSoundRules, spellRules } from "./rules";

export type { Certificate } from "./certificate";
export { ProofFailure } from "./failure";

export interface Contest {
  candidates: readonly Candidate[];
  rules: Rules;
  ballots: Iterable<Ballot>;
  /** Left out, it must be the default: the digest of the ballots and rules. */
  seed?: string;
  /** The count, then each vacancy in order. */
  stages: { result: CountResult; certificate: Certificate }[];
  /** A short certificate can ask for an endless walk. This caps its steps times groups times candidates. */
  mostWork?: number;
}

const MOST_WORK = 1e13;

function checkHeading({ candidates, rules, totals }: Voters, seed: string, result: CountResult): void {
  const { counted, blank, setAside, digest } = result.ballots;
  const names = (list: readonly Candidate[]): unknown => list.map(({ id, name }) => [id, name]);
  demand(result.status === "complete", "The count did not run to its end.");
  demand(same(names(result.candidates), names(candidates)), "The result is for other candidates.");
  demand(spellRules(result.rules) === spellRules(rules), "The result was counted under other rules.");
  demand(digest === totals.digest, "The result was counted from other ballots.");
  const claimed = [counted, blank, sum(setAside.map(({ count }) => count))];
  demand(
    same(claimed, [totals.counted, totals.blank, totals.setAside]),
    "The numbers of counted, blank and spoiled ballots are wrong.",
  );
  demand(result.seed === seed, "The result drew its lots from another seed.");
  demand(result.levels.length === rules.levels.length, "The result does not have the levels in the rules.");
}

function checkHistory(result: CountResult, previous: CountResult | undefined): void {
  if (!previous) return demand(result.vacancies.length === 0, "The count already has a vacancy.");
  const latest = result.vacancies.at(-1);
  demand(
    latest && same(result.vacancies.slice(0, -1), previous.vacancies),
    "The earlier vacancies have been changed.",
  );
  const heldBy = (id: number): number => previous.levels.findIndex(({ winners }) => winners.includes(id));
  demand(
    latest.vacated.length > 0 && latest.vacated.every((id) => heldBy(id) >= 0),
    "Someone who held no seat is said to have left.",
  );
  for (const { candidate, level } of latest.declined) {
    demand(
      heldBy(candidate) < 0 || heldBy(candidate) > level,
      `Candidate ${candidate} is said to decline a seat that they hold.`,
    );
  }
  const seated = result.levels.flatMap(({ winners }, level) =>
    winners.filter((id) => heldBy(id) !== level).map((id) => [id, level, heldBy(id)]),
  );
  const told = latest.seated.map(({ candidate, level, from = -1 }) => [candidate, level, from]);
  demand(same(seated, told), "The vacancy's account of who took a seat is wrong.");
}

async function checkStage(voters: Voters, { stages }: Contest, round: number, budget: Budget): Promise<void> {
  const { result, certificate } = stages[round];
  const before = stages[round - 1]?.result.levels ?? [];
  const struck = result.vacancies.flatMap(({ vacated }) => vacated);
  const declined = result.vacancies.flatMap((vacancy) => vacancy.declined);
  for (const [index, level] of voters.rules.levels.entries()) {
    const barred = [
      ...struck,
      ...declined.filter((decline) => decline.level === index).map(({ candidate }) => candidate),
      ...(voters.rules.promote ? [] : before.slice(index + 1).flatMap(({ winners }) => winners)),
    ];
    const eligible = voters.standing.filter((id) => !barred.includes(id));
    const sitting = before[index]?.winners.filter((id) => !struck.includes(id)) ?? [];
    await naming(level.name, async () => {
      demand(
        before[index]?.proven !== false || sitting.length === 0 || !result.levels[index].proven,
        "It rests on an unproven count, but is said to be proven.",
      );
      await checkLevel(
        {
          voters,
          level,
          eligible,
          sitting,
          lot: [result.seed, round, index],
          result: result.levels[index],
          budget,
        },
        certificate.levels[index],
      );
    });
    struck.push(...result.levels[index].winners);
  }
}

/** A missing field, or a tree too deep to follow, throws one of the language's own errors. It proves nothing either. */
function asFailure(error: unknown, place = ""): unknown {
  if (error instanceof ProofFailure) return new ProofFailure(place + error.message);
  if (!(error instanceof TypeError || error instanceof RangeError)) return error;
  return new ProofFailure(`${place}The data is malformed or too large (${error.message}).`, { cause: error });
}

async function naming(place: string, check: () => Promise<void>): Promise<void> {
  try {
    await check();
  } catch (error) {
    throw asFailure(error, `${place}: `);
  }
}

async function checkStages(contest: Contest): Promise<void> {
  demandSoundRules(contest.rules);
  const budget = { work: contest.mostWork ?? MOST_WORK };
  const voters = await readVoters(contest.candidates, contest.rules, contest.ballots);
  demand(contest.stages.length > 0, "There is no result.");
  const seed = contest.seed ?? (await sha256(voters.totals.digest + spellRules(contest.rules)));
  for (const [round, { result }] of contest.stages.entries()) {
    await naming(round === 0 ? "The count" : `Vacancy ${round}`, async () => {
      checkHeading(voters, seed, result);
      checkHistory(result, contest.stages[round - 1]?.result);
      await checkStage(voters, contest, round, budget);
    });
  }
}

/** Returns if every stage is right. Otherwise throws a ProofFailure that names the first thing that is wrong. */
export function checkContest(contest: Contest): Promise<void> {
  return checkStages(contest).catch((error: unknown) => Promise.reject(asFailure(error)));
}
