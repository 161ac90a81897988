import type { Ballot, BallotTotals, Candidate, Rules } from "@/lib/count/types";
import { Allowance } from "./allowance";
import { demand } from "./failure";
import { among, Grouper, idIn, markOf, regroup, valueIn, weightOf, type Groups } from "./groups";
import { sha256, sum } from "./numbers";

export type BallotSource = Iterable<Ballot> | AsyncIterable<Iterable<Ballot>>;

function addAsCast(grouper: Grouper, ballots: Iterable<Ballot>, candidates: number, rules: Rules): void {
  const lastMarkedOn = new Int32Array(candidates + 1);
  const [highest, approval] = [rules.maxScore ?? 0xffff, rules.ballot === "approval"];
  let ballot = 0;
  for (const { weight, candidates: ids, values } of ballots) {
    const marks: number[] = [];
    let valid = true;
    ballot++;
    for (let at = 0; valid && at < ids.length; at++) {
      const id = ids[at];
      const value = values ? values[at] : at + 1;
      valid =
        Number.isInteger(id) &&
        id >= 1 &&
        id <= candidates &&
        lastMarkedOn[id] !== ballot &&
        Number.isInteger(value) &&
        value >= 0 &&
        value <= highest;
      lastMarkedOn[id] = ballot;
      if (value > 0) marks.push(markOf(id, approval ? 1 : value));
    }
    demand(valid && Number.isSafeInteger(weight) && weight >= 1, "A ballot is not valid under the rules.");
    grouper.add(marks, weight);
  }
}

async function groupAsCast(ballots: BallotSource, candidates: number, rules: Rules): Promise<Groups> {
  const grouper = new Grouper(rules.ballot === "ranked");
  for await (const page of Symbol.asyncIterator in ballots ? ballots : [ballots])
    addAsCast(grouper, page, candidates, rules);
  return grouper.finish();
}

function digestOf(candidates: readonly Candidate[], { weights, starts, marks }: Groups): Promise<string> {
  const heading = new TextEncoder().encode(
    JSON.stringify([candidates.map(({ name }) => name), weights.length]),
  );
  const startsAt = heading.length + 8 * weights.length;
  const idsAt = startsAt + 4 * starts.length;
  const bytes = new Uint8Array(idsAt + 3 * marks.length);
  const view = new DataView(bytes.buffer);
  bytes.set(heading);
  for (let at = 0; at < weights.length; at++) view.setFloat64(heading.length + 8 * at, weights[at], true);
  for (let at = 0; at < starts.length; at++) view.setUint32(startsAt + 4 * at, starts[at], true);
  for (let at = 0; at < marks.length; at++) {
    view.setUint8(idsAt + at, idIn(marks[at]));
    view.setUint16(idsAt + marks.length + 2 * at, valueIn(marks[at]), true);
  }
  return sha256(bytes);
}

/** Completes "A ballot that…" if the ballot is spoiled. */
function spoiledBy({ maxMarks = Infinity, votes }: Rules, marks: number[]): string | undefined {
  if (marks.length > maxMarks) return `marks more candidates than the limit of ${maxMarks}`;
  if (votes === undefined || sum(marks.map(valueIn)) <= votes) return undefined;
  return `gives more votes than the limit of ${votes}`;
}

function setAsideSpoiled(cast: Groups, rules: Rules): { valid: Groups; setAside: BallotTotals["setAside"] } {
  if (rules.maxMarks === undefined && rules.votes === undefined) return { valid: cast, setAside: [] };
  const spoiled = new Map<string, number>();
  const valid = regroup(cast, rules.ballot === "ranked", (marks, weight) => {
    const reason = spoiledBy(rules, marks);
    if (reason) spoiled.set(reason, (spoiled.get(reason) ?? 0) + weight);
    return reason ? undefined : marks;
  });
  return { valid, setAside: [...spoiled].map(([reason, count]) => ({ reason, count })) };
}

/** The voters that every level of a contest shares. */
export interface Voters {
  rules: Rules;
  candidates: readonly Candidate[];
  standing: number[];
  /** Without the blank ballots. Approvals taken from top ranks are scores of 1. */
  groups: Groups;
  ranked: boolean;
  /** Those whom some group marks. */
  marked: Set<number>;
  totals: BallotTotals;
  allowance: Allowance;
}

export async function readVoters(
  candidates: readonly Candidate[],
  rules: Rules,
  ballots: BallotSource,
  allowance = new Allowance(),
): Promise<Voters> {
  demand(
    candidates.every(({ id }, at) => id === at + 1),
    "The candidates' ids do not count from 1.",
  );
  const { approveTop } = rules;
  let ranked = rules.ballot === "ranked";
  const cast = await groupAsCast(ballots, candidates.length, rules);
  demand(Number.isSafeInteger(weightOf(cast)), "The ballots' weights are too large to add exactly.");
  allowance.earn(cast.weights.length + cast.marks.length);
  const { valid, setAside } = setAsideSpoiled(cast, rules);
  const standing = candidates.map(({ id }) => id).filter((id) => !rules.withdrawn.includes(id));
  let groups = standing.length < candidates.length ? among(valid, standing, ranked) : valid;
  if (approveTop !== undefined) {
    groups = regroup(groups, (ranked = false), (marks) =>
      marks.flatMap((mark) => (valueIn(mark) <= approveTop ? markOf(idIn(mark), 1) : [])),
    );
  }
  // A group with no marks comes first.
  const blank = groups.starts[1] === 0 ? groups.weights[0] : 0;
  if (blank > 0)
    groups = { ...groups, weights: groups.weights.subarray(1), starts: groups.starts.subarray(1) };
  const counted = weightOf(groups) + (rules.countBlanks ? blank : 0);
  const isMarked = new Uint8Array(candidates.length + 1);
  for (let at = 0; at < groups.marks.length; at++) isMarked[idIn(groups.marks[at])] = 1;
  return {
    rules,
    candidates,
    standing,
    groups,
    ranked,
    marked: new Set(standing.filter((id) => isMarked[id])),
    allowance,
    totals: { counted, blank, setAside, digest: await digestOf(candidates, cast) },
  };
}
