import { checkContest, ProofFailure } from "@/lib/proof";
import { sha256 } from "@/lib/proof/numbers";
import { readBallots } from "./ballot-file";
import { demand, demandEqual, RecordFailure } from "./failure";
import { textAt } from "./parse";
import { ballotsPath } from "./paths";
import type { OpenedRecord } from "./read";
import { contestRulesSchema } from "./schema";
import type { CheckValues, FrozenContest } from "./types";

async function seedOf(record: OpenedRecord, index: number, { rules }: FrozenContest): Promise<string> {
  const { kind, seed, commitment, stages } = record;
  demand(kind === "election" || commitment === null, "Only an election commits to a seed.");
  demand(kind !== "upload" || seed === null, "An uploaded file is counted with no seed of its own.");
  if (seed !== null) return index === 0 ? seed : `${seed}-${index + 1}`;
  // The keys are put in their fixed order, or a forger could redraw a lot by shuffling them.
  return sha256(stages[index][0].result.ballots.digest + JSON.stringify(contestRulesSchema.parse(rules)));
}

/** Goes from the contest's ballot file to its results. `trackers` is how many ballots have one. */
export async function checkProof(
  record: OpenedRecord,
  index: number,
  contest: FrozenContest,
): Promise<{ values: CheckValues["proof"]; trackers: number }> {
  const { title, rules } = contest;
  const path = ballotsPath(index, rules);
  const stages = record.stages[index];
  const tally = { ballots: 0, weight: 0, blank: 0, trackers: 0 };
  const candidates = contest.candidates.map(({ id, name, party }) => ({
    id,
    name,
    party: party || undefined,
  }));
  try {
    const ballots = readBallots(path, textAt(record.files, path), contest, tally);
    await checkContest({ candidates, rules, ballots, seed: await seedOf(record, index, contest), stages });
  } catch (error) {
    throw error instanceof ProofFailure ? new RecordFailure(`${title}: ${error.message}`) : error;
  }
  demand(
    stages.every(({ result }) =>
      result.candidates.every(({ party }, at) => (party || undefined) === candidates[at].party),
    ),
    `${title}: The result gives a candidate another party.`,
  );
  const stated = record.totals.contests[index];
  demandEqual(`ballots in ${title}`, stated.ballots, "its ballot file has", tally.ballots);
  demandEqual(`votes by weight in ${title}`, stated.weight, "its ballot file has", tally.weight);
  demandEqual(`blank ballots in ${title}`, stated.blank, "its ballot file has", tally.blank);
  const unproven = stages.flatMap(({ result }) => result.levels).filter(({ proven }) => !proven).length;
  return {
    values: { contest: title, ballots: tally.ballots, vacancies: stages.length - 1, unproven },
    trackers: tally.trackers,
  };
}
