import { MAX_CANDIDATES, MAX_VOTERS } from "@/lib/common/limits";
import { packBallots, unpackBallots, type BallotBox } from "./ballot-box";
import { digestBallots } from "./digest";
import { CountError, tooLargeForExactness } from "./errors";
import { groupBallots, keepOnly, type Rewrite } from "./grouping";
import { firstMarkAbove } from "./grouping-loops";
import { sumOf } from "./program-loops";
import type { BallotTotals, Poll, Rules } from "./types";
import { spoilReason } from "./validity";
import { withinLimits } from "./write-ins";

/** The voters that every level shares. */
export interface Electorate {
  /** Ids of the candidates who did not withdraw. */
  standing: number[];
  /** Grouped ballots with a usable mark. */
  ballots: BallotBox;
  /** Blank ballots that count as indifferent voters. */
  indifferent: number;
  /** Whether the marks are ranks. Otherwise they are scores out of `topScore`, and an approval scores 1. */
  ranked: boolean;
  topScore: number;
  totals: Omit<BallotTotals, "digest">;
  digest: Promise<string>;
}

function checkPoll({ candidates, ballots }: Poll, rules: Rules): void {
  if (candidates.length > MAX_CANDIDATES) {
    throw new CountError(`A contest has at most ${MAX_CANDIDATES} candidates, not ${candidates.length}.`);
  }
  if (ballots.weights.length > MAX_VOTERS) {
    throw new CountError(`A contest has at most ${MAX_VOTERS} ballots, not ${ballots.weights.length}.`);
  }
  if (candidates.some((candidate, index) => candidate.id !== index + 1)) {
    throw new CountError("Candidates' ids must count from 1 in the order of the list.");
  }
  const stranger = rules.withdrawn.find((id) => !candidates[id - 1]);
  if (stranger !== undefined) throw new CountError(`There is no candidate ${stranger} to withdraw.`);
  for (const { name, candidates: group } of rules.levels.flatMap(({ quotas = [] }) => quotas)) {
    const unknown = group.find((id) => !candidates[id - 1]);
    if (unknown !== undefined) throw new CountError(`There is no candidate ${unknown} to put in ${name}.`);
  }
}

/** A caller who fills a box without the builder can give any value that fits. */
const MOST_IN_A_BOX = 0xffff;

function groupAsCast({ ballots, candidates }: Poll, rules: Rules): BallotBox {
  const [known, top] = [candidates.length, rules.maxScore ?? MOST_IN_A_BOX];
  const mark = firstMarkAbove(ballots, known, top);
  if (mark >= 0) {
    throw new CountError(
      ballots.candidates[mark] > known
        ? `A ballot marks candidate ${ballots.candidates[mark]}, but there are ${known}.`
        : `A ballot gives a score of ${ballots.values[mark]}, but the highest is ${top}.`,
    );
  }
  const approvals: Rewrite = (_, value) => Math.min(value, 1);
  return groupBallots(
    ballots,
    rules.ballot === "ranked",
    rules.ballot === "approval" ? approvals : undefined,
  );
}

function setAsideSpoiled(box: BallotBox, rules: Rules): [BallotBox, BallotTotals["setAside"]] {
  if (rules.maxMarks === undefined && rules.votes === undefined) return [box, []];
  const counts = new Map<string, number>();
  function* valid(): ReturnType<typeof unpackBallots> {
    for (const ballot of unpackBallots(box)) {
      const scoreSum = ballot.values.reduce((sum, value) => sum + value, 0);
      const reason = spoilReason(ballot.candidates.length, scoreSum, rules);
      if (reason) counts.set(reason, (counts.get(reason) ?? 0) + ballot.weight);
      else yield ballot;
    }
  }
  const kept = packBallots(valid());
  return [kept, [...counts].map(([reason, count]) => ({ reason, count }))];
}

function totalWeight({ weights }: BallotBox): number {
  const total = sumOf(weights);
  if (!Number.isSafeInteger(total)) throw tooLargeForExactness();
  return total;
}

/** Reads the top ranks as approvals. Every ballot has a first rank, so none becomes blank. */
export function approvingTop(electorate: Electorate, top: number | undefined): Electorate {
  if (top === undefined) return electorate;
  const ballots = groupBallots(electorate.ballots, false, (_, rank) => (rank <= top ? 1 : 0));
  return { ...electorate, ranked: false, ballots };
}

export function formElectorate(poll: Poll, rules: Rules): Electorate {
  checkPoll(poll, rules);
  const { ballots: cast, spoiled } = withinLimits(poll, rules);
  const asCast = groupAsCast({ ...poll, ballots: cast }, rules);
  totalWeight(asCast);
  const standing = poll.candidates.map(({ id }) => id).filter((id) => !rules.withdrawn.includes(id));
  const [valid, setAside] = setAsideSpoiled(asCast, rules);
  setAside.push(...spoiled.map(({ reason, count }) => ({ reason, count })));
  const ranked = rules.ballot === "ranked";
  let ballots = rules.withdrawn.length > 0 ? keepOnly(valid, ranked, standing) : valid;
  const blank = ballots.starts[1] === 0 ? ballots.weights[0] : 0;
  if (blank > 0)
    ballots = { ...ballots, weights: ballots.weights.subarray(1), starts: ballots.starts.subarray(1) };
  const indifferent = rules.countBlanks ? blank : 0;
  const asMarked = {
    standing,
    ballots,
    indifferent,
    ranked,
    topScore: rules.maxScore ?? rules.votes ?? 1,
    totals: { counted: totalWeight(ballots) + indifferent, blank, setAside },
    digest: digestBallots(poll.candidates, asCast),
  };
  return approvingTop(asMarked, rules.approveTop);
}
