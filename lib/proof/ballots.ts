import type { Ballot, BallotTotals, Candidate, Rules } from "@/lib/count/types";
import { Allowance } from "./allowance";
import { demand } from "./failure";
import { sha256, sum } from "./numbers";

export interface Mark {
  id: number;
  value: number;
}

/** Like ballots and their weight. A key spells out the marks, so that the keys sort in the groups' order. */
export type Groups = [key: string, weight: number][];

export function marksOf(key: string): Mark[] {
  const marks: Mark[] = [];
  for (let at = 0; at < key.length; at += 2)
    marks.push({ value: key.charCodeAt(at), id: key.charCodeAt(at + 1) });
  return marks;
}

const inOrder = (a: Mark, b: Mark): number => a.value - b.value || a.id - b.id;

/** Marks by value and then id. A rank becomes one more than the number of candidates ahead. */
function keyOf(marks: Mark[], ranked: boolean): string {
  if (marks.some((mark, at) => at > 0 && inOrder(marks[at - 1], mark) > 0)) marks.sort(inOrder);
  const codes = new Array<number>(2 * marks.length);
  for (let at = 0, rank = 0; at < marks.length; at++) {
    if (at === 0 || marks[at].value !== marks[at - 1].value) rank = at + 1;
    codes[2 * at] = ranked ? rank : marks[at].value;
    codes[2 * at + 1] = marks[at].id;
  }
  return String.fromCharCode(...codes);
}

type Grouping = Map<string, Groups[number]>;

function addTo(groups: Grouping, ballots: Iterable<[Mark[], number]>, ranked: boolean): Grouping {
  for (const [marks, weight] of ballots) {
    const key = keyOf(marks, ranked);
    const known = groups.get(key);
    if (known) known[1] += weight;
    else groups.set(key, [key, weight]);
  }
  return groups;
}

const sorted = (groups: Grouping): Groups =>
  [...groups.values()].sort((one, other) => (one[0] < other[0] ? -1 : 1));

export const group = (ballots: Iterable<[Mark[], number]>, ranked: boolean): Groups =>
  sorted(addTo(new Map(), ballots, ranked));

function* rewritten(groups: Groups, rewrite: (marks: Mark[]) => Mark[]): Generator<[Mark[], number]> {
  for (const [key, weight] of groups) yield [rewrite(marksOf(key)), weight];
}

const countMarks = (groups: Groups): number => groups.reduce((marks, [key]) => marks + key.length / 2, 0);

/** The steps that it takes to put one ballot, or one of its marks, in a group or a table. */
export const STEPS_TO_GROUP = 500;

export const stepsToGroup = (groups: Groups): number => STEPS_TO_GROUP * (groups.length + countMarks(groups));

/** The ballots as if only `field` had stood. */
export function among(groups: Groups, field: readonly number[], ranked: boolean): Groups {
  const kept = new Set(field);
  return group(
    rewritten(groups, (marks) => marks.filter(({ id }) => kept.has(id))),
    ranked,
  );
}

function* asCast(ballots: Iterable<Ballot>, candidates: number, rules: Rules): Generator<[Mark[], number]> {
  for (const { weight, candidates: ids, values } of ballots) {
    const marks = ids.map((id, at) => ({ id, value: values ? values[at] : at + 1 }));
    const valid = ({ id, value }: Mark, at: number): boolean =>
      Number.isInteger(id) &&
      id >= 1 &&
      id <= candidates &&
      ids.indexOf(id) === at &&
      Number.isInteger(value) &&
      value >= 0 &&
      value <= (rules.maxScore ?? 0xffff);
    demand(
      Number.isSafeInteger(weight) && weight >= 1 && marks.every(valid),
      "A ballot is not valid under the rules.",
    );
    const made = marks.filter(({ value }) => value > 0);
    yield [rules.ballot === "approval" ? made.map(({ id }) => ({ id, value: 1 })) : made, weight];
  }
}

export type BallotSource = Iterable<Ballot> | AsyncIterable<Iterable<Ballot>>;

async function groupAsCast(ballots: BallotSource, candidates: number, rules: Rules): Promise<Groups> {
  const groups: Grouping = new Map();
  for await (const page of Symbol.asyncIterator in ballots ? ballots : [ballots])
    addTo(groups, asCast(page, candidates, rules), rules.ballot === "ranked");
  return sorted(groups);
}

function digestOf(candidates: readonly Candidate[], groups: Groups): Promise<string> {
  const heading = new TextEncoder().encode(
    JSON.stringify([candidates.map(({ name }) => name), groups.length]),
  );
  const marks = countMarks(groups);
  const startsAt = heading.length + 8 * groups.length;
  const idsAt = startsAt + 4 * (groups.length + 1);
  const bytes = new Uint8Array(idsAt + 3 * marks);
  const view = new DataView(bytes.buffer);
  bytes.set(heading);
  let mark = 0;
  groups.forEach(([key, weight], at) => {
    view.setFloat64(heading.length + 8 * at, weight, true);
    for (let code = 0; code < key.length; code += 2, mark++) {
      view.setUint8(idsAt + mark, key.charCodeAt(code + 1));
      view.setUint16(idsAt + marks + 2 * mark, key.charCodeAt(code), true);
    }
    view.setUint32(startsAt + 4 * (at + 1), mark, true);
  });
  return sha256(bytes);
}

/** Completes "A ballot that…" if the ballot is spoiled. */
function spoiledBy({ maxMarks = Infinity, votes }: Rules, key: string): string | undefined {
  if (key.length / 2 > maxMarks) return `marks more candidates than the limit of ${maxMarks}`;
  if (votes === undefined || sum(marksOf(key).map(({ value }) => value)) <= votes) return undefined;
  return `gives more votes than the limit of ${votes}`;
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
  const weightOf = (groups: Groups): number => sum(groups.map(([, weight]) => weight));
  const { approveTop } = rules;
  let ranked = rules.ballot === "ranked";
  const cast = await groupAsCast(ballots, candidates.length, rules);
  demand(Number.isSafeInteger(weightOf(cast)), "The ballots' weights are too large to add exactly.");
  allowance.earn(cast.length + countMarks(cast));
  const spoiled = new Map<string, number>();
  let groups = cast.filter(([key, weight]) => {
    const reason = spoiledBy(rules, key);
    if (reason) spoiled.set(reason, (spoiled.get(reason) ?? 0) + weight);
    return !reason;
  });
  const setAside = [...spoiled].map(([reason, count]) => ({ reason, count }));
  const standing = candidates.map(({ id }) => id).filter((id) => !rules.withdrawn.includes(id));
  if (standing.length < candidates.length) groups = among(groups, standing, ranked);
  if (approveTop !== undefined) {
    const approved = (marks: Mark[]): Mark[] =>
      marks.flatMap(({ id, value }) => (value <= approveTop ? { id, value: 1 } : []));
    groups = group(rewritten(groups, approved), (ranked = false));
  }
  const blank = weightOf(groups.filter(([key]) => key === ""));
  groups = groups.filter(([key]) => key !== "");
  const counted = weightOf(groups) + (rules.countBlanks ? blank : 0);
  const isMarked = new Uint8Array(candidates.length + 1);
  for (const [key] of groups) for (let at = 1; at < key.length; at += 2) isMarked[key.charCodeAt(at)] = 1;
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
