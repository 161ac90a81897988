import { checkContest, CheckUnfinished, ProofFailure, type Allowance } from "@/lib/proof";
import { sha256 } from "@/lib/proof/numbers";
import { spellRules } from "@/lib/proof/rules";
import { isDecided } from "./answers";
import { readBallots, type ReadTally } from "./ballot-file";
import { milestone } from "./check-log";
import { demand, demandEqual, RecordFailure } from "./failure";
import { bulkAt } from "./parse";
import { ballotsPath } from "./paths";
import type { OpenedRecord } from "./read";
import type { SealedFindings } from "./sealed/check-record";
import type { Trackers } from "./trackers";
import type { Trail } from "./trails";
import type { CheckValues, FrozenContest } from "./types";

/** What the proofs of one record's contests share. */
export interface Proving {
  record: OpenedRecord;
  /** Where the election is sealed end to end. */
  findings?: SealedFindings;
  trails: Trail[];
  allowance: Allowance;
  onProgress?: (done: number, total: number) => void;
  trackers: Trackers;
  /** For each contest proved so far, the number of its ballots of each weight. */
  weights: Map<number, number>[];
}

async function seedOf(record: OpenedRecord, index: number, { rules }: FrozenContest): Promise<string> {
  const { kind, seed, commitment, stages } = record;
  demand(kind === "election" || commitment === null, "Only an election commits to a seed.");
  demand(kind !== "upload" || seed === null, "An uploaded file is counted with no seed of its own.");
  const drawn = record.rules.sealing ? milestone(record, "ballots.unsealed").details.tieSeed : seed;
  if (typeof drawn === "string") return index === 0 ? drawn : `${drawn}-${index + 1}`;
  // The keys are put in their fixed order, or a forger could redraw a lot by shuffling them.
  return sha256(stages[index][0].result.ballots.digest + spellRules(rules));
}

/** Goes from the contest's ballot file to its results. */
export async function checkProof(
  { record, trails, allowance, onProgress, trackers, weights }: Proving,
  index: number,
  contest: FrozenContest,
): Promise<CheckValues["proof"]> {
  const { title, rules } = contest;
  const path = ballotsPath(index, rules);
  const stages = record.stages[index].map((stage, at) => ({
    ...stage,
    refused: trails[index].logged[at]?.refused,
  }));
  const tally: ReadTally = {
    ballots: 0,
    weight: 0,
    blank: 0,
    weights: new Map(),
    onTracker: (tracker, weight) => trackers.add(index, title, tracker, weight),
  };
  const candidates = contest.candidates.map(({ id, name, party }) => ({ id, name, ...(party && { party }) }));
  const decided = isDecided(contest, stages[0].result);
  try {
    const ballots = readBallots(path, bulkAt(record.files, path), contest, tally);
    // Reading the ballots tallies them.
    if (decided) for await (const page of ballots) Array.from(page);
    else
      await checkContest({
        candidates,
        rules,
        ballots,
        seed: await seedOf(record, index, contest),
        stages,
        allowance,
        onProgress,
      });
  } catch (error) {
    if (error instanceof CheckUnfinished || !(error instanceof ProofFailure)) throw error;
    throw new RecordFailure(`${title}: ${error.message}`);
  }
  demand(
    record.rules.trackers || trackers.countIn(index) === 0,
    `${title}: A ballot has a tracker, but the rules give none.`,
  );
  const stated = record.totals.contests[index];
  demandEqual(`ballots in ${title}`, stated.ballots, "its ballot file has", tally.ballots);
  demandEqual(`votes by weight in ${title}`, stated.weight, "its ballot file has", tally.weight);
  demandEqual(`blank ballots in ${title}`, stated.blank, "its ballot file has", tally.blank);
  weights.push(tally.weights);
  const levels = decided ? [] : stages.flatMap(({ result }) => result.levels);
  const unproven = levels.filter(({ proven }) => !proven).length;
  return { contest: title, ballots: tally.ballots, vacancies: stages.length - 1, unproven };
}
