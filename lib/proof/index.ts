// Checks results from the ballots and rules alone. It shares no code with the count: only the types of its input.
import type { Candidate, CountResult, Rules } from "@/lib/count/types";
import { Allowance } from "./allowance";
import { readVoters, type BallotSource, type Voters } from "./ballots";
import type { AnyCertificate } from "./certificate";
import { demand, naming, same } from "./failure";
import { checkLevel, type LevelCase } from "./level";
import { sha256 } from "./numbers";
import { Progress } from "./progress";
import { demandSoundRules, spellRules } from "./rules";
import { demandShape, stageSchema } from "./schema";
import { checkVacancies } from "./vacancies";
import { checkWithoutQuotas } from "./without-quotas";

export { Allowance, DEFAULT_WORK } from "./allowance";
export type { AnyCertificate, Certificate } from "./certificate";
export { CheckUnfinished, ProofFailure } from "./failure";

interface Stage {
  result: CountResult;
  certificate: AnyCertificate;
  /** Bodies drawn in public and turned down as not among the best, each with the index of its level. */
  refused?: { level: number; body: number[] }[];
}

export interface Contest {
  candidates: readonly Candidate[];
  rules: Rules;
  /** Too many to hold can come in pages. */
  ballots: BallotSource;
  /** Left out, it must be the default: the digest of the ballots and rules. */
  seed?: string;
  /** The count, then each vacancy in order. */
  stages: Stage[];
  /** A short certificate can ask for endless work. Give all the contests of one record the same allowance. */
  allowance?: Allowance;
  /** Short for `allowance: new Allowance(mostWork)`. */
  mostWork?: number;
  /** An estimate, which never falls. It is complete only once the contest has passed. */
  onProgress?: (done: number, total: number) => void;
}

function checkHeading({ candidates, rules, totals }: Voters, seed: string, stage: Stage): void {
  const { result, certificate } = stage;
  const { counted, blank, setAside, digest } = result.ballots;
  const named = (list: readonly Candidate[]): unknown =>
    list.map(({ id, name, party }) => [id, name, party ?? ""]);
  demand(result.status === "complete", "The count did not run to its end.");
  demand(
    same(named(result.candidates), named(candidates)),
    "The result is for other candidates, or gives one another party.",
  );
  demand(spellRules(result.rules) === spellRules(rules), "The result was counted under other rules.");
  demand(digest === totals.digest, "The result was counted from other ballots.");
  demand(
    same(
      [counted, blank, setAside.map(({ reason, count }) => ({ reason, count }))],
      [totals.counted, totals.blank, totals.setAside],
    ),
    "The numbers of counted, blank and spoiled ballots, or the reasons for spoiling, are wrong.",
  );
  demand(result.seed === seed, "The result drew its lots from another seed.");
  demand(
    [result.levels, certificate.levels, certificate.withoutQuotas ?? rules.levels].every(
      ({ length }) => length === rules.levels.length,
    ),
    "The result or its certificate does not have the levels in the rules.",
  );
}

async function checkLevels(
  voters: Voters,
  stages: Stage[],
  round: number,
  progress: Progress,
): Promise<void> {
  const { result, certificate, refused = [] } = stages[round];
  const before = stages[round - 1]?.result.levels ?? [];
  const struck = new Set(result.vacancies.flatMap(({ vacated }) => vacated));
  const struckWithoutQuotas = new Set(struck);
  const declined = result.vacancies.flatMap((vacancy) => vacancy.declined);
  demand(
    refused.every(
      ({ level }) => result.levels[level]?.settledBy === "public-draw" && result.levels[level].tiesTruncated,
    ),
    "A drawn body was refused at a level that had no public draw among more than 10,000 ties.",
  );
  for (const [index, level] of voters.rules.levels.entries()) {
    const barred = new Set([
      ...declined.filter((decline) => decline.level === index).map(({ candidate }) => candidate),
      ...(voters.rules.promote ? [] : before.slice(index + 1).flatMap(({ winners }) => winners)),
    ]);
    const fieldWithout = (out: Set<number>): Pick<LevelCase, "eligible" | "sitting"> => ({
      eligible: voters.standing.filter((id) => !out.has(id) && !barred.has(id)),
      sitting: before[index]?.winners.filter((id) => !out.has(id)) ?? [],
    });
    const given: LevelCase = {
      voters,
      level,
      ...fieldWithout(struck),
      lot: [result.seed, round, index],
      result: result.levels[index],
      refused: refused.filter((draw) => draw.level === index).map(({ body }) => body),
      progress,
    };
    await naming(`${level.name}: `, async () => {
      demand(
        before[index]?.proven !== false || given.sitting.length === 0 || !result.levels[index].proven,
        "It rests on an unproven count, but is said to be proven.",
      );
      await checkLevel(given, certificate.levels[index]);
      const proof = certificate.withoutQuotas?.[index] ?? null;
      for (const id of await checkWithoutQuotas(given, fieldWithout(struckWithoutQuotas), proof))
        struckWithoutQuotas.add(id);
    });
    for (const id of result.levels[index].winners) struck.add(id);
  }
}

async function checkStages(contest: Contest): Promise<void> {
  const { candidates, rules, ballots, stages, allowance = new Allowance(contest.mostWork) } = contest;
  demandSoundRules(rules, candidates.length);
  const voters = await readVoters(candidates, rules, ballots, allowance);
  demand(stages.length > 0, "There is no result.");
  const seed = contest.seed ?? (await sha256(voters.totals.digest + spellRules(rules)));
  const progress = new Progress(stages.length, contest.onProgress);
  for (const [round, stage] of stages.entries()) {
    await naming(round === 0 ? "The count: " : `Vacancy ${round}: `, async () => {
      demandShape("the data", stageSchema, stage);
      checkHeading(voters, seed, stage);
      checkVacancies(stage.result, stages[round - 1]?.result);
      progress.begin(round, stage.certificate);
      await checkLevels(voters, stages, round, progress);
    });
  }
  progress.end();
}

/**
 * Returns if every stage is right. Otherwise throws a ProofFailure that names the first thing that is wrong, or a
 * CheckUnfinished if the allowance runs out first.
 */
export function checkContest(contest: Contest): Promise<void> {
  return naming("", () => checkStages(contest));
}
