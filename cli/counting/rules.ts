import type { LevelInput, RulesInput } from "@/lib/count";
import { CountError } from "@/lib/count/errors";
import { exceeds, parseFraction } from "@/lib/count/fraction";
import type { BallotFile } from "@/lib/formats";
import type { CountFlags } from "./flags";
import { applyQuotaFlags } from "./quotas";
import { findCandidates } from "./who";

function parseLevels(list: string): LevelInput[] {
  return list.split(",").map((entry) => {
    const match = /^(.*):\s*(-?[\d.]+)\s*$/.exec(entry);
    if (match) return { name: match[1], seats: Number(match[2]) };
    throw new CountError(`Write each level as NAME:SEATS, such as "Mayor:1,Council:8", not "${entry}".`);
  });
}

function chooseLevels(
  flags: CountFlags,
  saved: Partial<RulesInput>,
  file: BallotFile,
): readonly LevelInput[] {
  if (saved.levels && (flags.levels !== undefined || flags.seats !== undefined)) {
    throw new CountError("The rules file has its own levels. Leave out --seats and --levels.");
  }
  if (saved.levels) return saved.levels;
  if (flags.levels !== undefined) return parseLevels(flags.levels);
  const seats = flags.seats ?? (flags.rule === "tullock" ? 1 : file.seats);
  if (seats === undefined)
    throw new CountError("The file does not say how many seats to fill. Give --seats or --levels.");
  return [{ name: "Council", seats }];
}

function applyLevelFlags(level: LevelInput, flags: CountFlags): LevelInput {
  const k = flags.k === undefined ? undefined : parseFraction(flags.k);
  const capped = k && Number.isInteger(level.seats) && flags.rule !== "tullock" && exceeds(k, level.seats);
  return {
    ...level,
    rule: flags.rule ?? level.rule,
    k: capped ? level.seats : (flags.k ?? level.k),
    q: flags.q ?? level.q,
    weighted: flags.weighted ?? (flags.unweighted ? false : level.weighted),
  };
}

/** Flags come first, then the rules file, then what the ballot file says. */
export function gatherRules(flags: CountFlags, saved: Partial<RulesInput>, file: BallotFile): RulesInput {
  const ballot = flags.ballot ?? saved.ballot ?? file.ballotType;
  const highestScore = (): number => file.ballots.values.reduce((most, score) => Math.max(most, score), 1);
  return {
    ballot,
    levels: applyQuotaFlags(chooseLevels(flags, saved, file), flags, file.candidates).map((level) =>
      applyLevelFlags(level, flags),
    ),
    unranked: flags.unranked ?? saved.unranked,
    approveTop: flags.approveTop ?? saved.approveTop,
    maxMarks: flags.maxMarks ?? saved.maxMarks,
    maxScore: flags.maxScore ?? saved.maxScore ?? (ballot === "rating" ? highestScore() : undefined),
    votes: flags.votes ?? saved.votes,
    countBlanks: flags.countBlanks ?? saved.countBlanks,
    keepRanks: flags.keepRanks ?? saved.keepRanks,
    promote: flags.promote && saved.promote,
    withdrawn: [
      ...file.withdrawn,
      ...(saved.withdrawn ?? []),
      ...findCandidates(file.candidates, flags.withdraw),
    ],
    ties: flags.ties ?? saved.ties ?? (flags.draw ? "draw" : undefined),
    stepLimit: flags.stepLimit ?? saved.stepLimit,
  };
}
