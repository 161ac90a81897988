/** Holds a contest's tie to a body against its rules, and works out again who got which seat. */
import type { CountResult, Rules } from "@/lib/count/types";
import { same } from "@/lib/proof/failure";
import { sha256, sum } from "@/lib/proof/numbers";
import { readBallots } from "./ballot-file";
import { demand } from "./failure";
import { entriesOf } from "./log-actions";
import { bulkAt } from "./parse";
import { ballotsPath, isScored } from "./paths";
import type { OpenedRecord } from "./read";
import type { FrozenSeats, TiedSeat } from "./seat-tie";
import { contestsAsCounted } from "./standing";
import type { CheckValues, FrozenContest, RecordBallot } from "./types";

const isDistinct = (keys: string[]): boolean => new Set(keys).size === keys.length;

/** `filled` is every seat of the body that the election fills. */
function checkTie({ title, rules }: FrozenContest, tie: FrozenSeats, filled: TiedSeat[]): void {
  const levels = rules.levels.flatMap(({ seats, rule }, level) =>
    rule === "tullock" ? [-1] : Array(seats).fill(level),
  );
  demand(
    same(
      levels,
      tie.seats.map(({ level }) => level).sort((a, b) => a - b),
    ),
    `${title}: The seats that it fills in ${tie.body} are not as many as its levels have.`,
  );
  demand(
    tie.seats.every(({ startsOn, endsOn }) => startsOn <= endsOn),
    `${title}: A term ends before it starts.`,
  );
  const filledIds = filled.map(({ seatId }) => seatId);
  demand(isDistinct(filledIds), `${title}: The election fills a seat of ${tie.body} twice.`);
  for (const { group, level, atLeast, atMost, continuing } of tie.reserved) {
    const seatIds = continuing.map(({ seatId }) => seatId);
    demand(
      isDistinct([...filledIds, ...seatIds]) &&
        continuing.every(({ endsOn }) => filled.every(({ startsOn }) => startsOn <= endsOn)),
      `${title}: Someone is counted for ${group} twice, or whose term does not run on.`,
    );
    const quota = rules.levels[level]?.quotas?.find(({ name }) => name === group);
    demand(
      quota && quota.atLeast === atLeast && quota.atMost === atMost && quota.continuing === seatIds.length,
      `${title}: The quota for ${group} is not the body's, less the members whose terms run on.`,
    );
    demand(
      !tie.standing.some(
        ({ candidate, seatId }) => seatIds.includes(seatId) && quota?.candidates.includes(candidate),
      ),
      `${title}: A candidate is counted for ${group} both as a member who sits on and as a winner.`,
    );
  }
}

function supportOf(ballots: Iterable<RecordBallot>, rules: Rules, people: number[]): bigint[] {
  const support = people.map(() => 0n);
  for (const { weight, candidates, values = [] } of ballots) {
    if (candidates.length > (rules.maxMarks ?? Infinity) || sum(values) > (rules.votes ?? Infinity)) continue;
    const given = people.map((id) => values[candidates.indexOf(id)] ?? 0);
    const top = Math.min(...given.filter((value) => value > 0));
    given.forEach((value, at) => {
      const counts = rules.ballot === "ranked" ? value === top : value > 0;
      if (counts) support[at] += BigInt(weight) * BigInt(isScored(rules) ? value : 1);
    });
  }
  return support;
}

type Taken = { seatId: string; candidate: number };

const spell = ({ stage, seats }: { stage: number; seats: Taken[] }): unknown[] => [
  stage,
  seats.map(({ seatId, candidate }) => [seatId, candidate]),
];

type Ranker = (people: number[]) => Promise<number[]>;

function rankerFor(record: OpenedRecord, index: number, contest: FrozenContest, tie: FrozenSeats): Ranker {
  const { rules } = contest;
  const path = ballotsPath(index, rules);
  const unused = { ballots: 0, weight: 0, blank: 0, weights: new Map<number, number>(), onTracker: () => {} };
  return async (people) => {
    const pages =
      tie.longerTerms === "lot" ? [] : readBallots(path, bulkAt(record.files, path), contest, unused);
    const support = people.map(() => 0n);
    for await (const page of pages)
      supportOf(page, rules, people).forEach((more, at) => (support[at] += more));
    const { seed } = record.stages[index][0].result;
    const lots = await Promise.all(people.map((id) => sha256(`${seed}:terms:${id}`)));
    return [...people.keys()]
      .sort((a, b) => Number(support[b] - support[a]) || (lots[a] < lots[b] ? -1 : 1))
      .map((at) => people[at]);
  };
}

/** Updates `holders`, which gives the candidate in each seat, and returns the seats newly taken. */
async function takeSeats(
  tie: FrozenSeats,
  { levels }: CountResult,
  holders: Map<string, number>,
  rank: Ranker,
): Promise<Taken[]> {
  const taken = [];
  for (const [level, { winners }] of levels.entries()) {
    const seats = tie.seats.filter((seat) => seat.level === level);
    const before = seats.map(({ seatId }) => holders.get(seatId));
    const newcomers = winners.filter((id) => !before.includes(id));
    const isEmpty = ({ seatId }: TiedSeat): number => Number(!holders.has(seatId));
    const free = seats
      .filter((_, at) => !winners.some((id) => id === before[at]))
      .sort((a, b) => isEmpty(a) - isEmpty(b) || Date.parse(b.endsOn) - Date.parse(a.endsOn));
    for (const { seatId } of free) holders.delete(seatId);
    const ends = new Set(free.slice(0, newcomers.length).map(({ endsOn }) => endsOn));
    for (const [at, candidate] of (ends.size > 1 ? await rank(newcomers) : newcomers).entries()) {
      holders.set(free[at].seatId, candidate);
      taken.push({ seatId: free[at].seatId, candidate });
    }
  }
  return taken;
}

export const fillsSeats = ({ rules, acts }: OpenedRecord): boolean =>
  rules.contests.some(({ fills }) => fills) || entriesOf(acts, "seats.assigned").length > 0;

export async function checkSeats(record: OpenedRecord): Promise<CheckValues["seats"]> {
  const { rules, acts, log, stages } = record;
  const ties = rules.contests.flatMap(({ fills }) => fills ?? []);
  demand(rules.purpose === "binding", "A rehearsal or a sample fills no seats of a body.");
  const isCertified = entriesOf(acts, "election.certified").length > 0;
  const logged = entriesOf(acts, "seats.assigned").map(({ details }) => details);
  for (const [index, contest] of contestsAsCounted(rules, log).entries()) {
    const tie = contest.fills;
    const due = [];
    if (tie) {
      const filled = ties.filter(({ bodyId }) => bodyId === tie.bodyId).flatMap(({ seats }) => seats);
      checkTie(rules.contests[index], tie, filled);
      const [holders, rank] = [new Map<string, number>(), rankerFor(record, index, contest, tie)];
      for (const [stage, { result }] of (isCertified ? stages[index] : []).entries())
        due.push({ stage, seats: await takeSeats(tie, result, holders, rank) });
    }
    demand(
      same(due.map(spell), logged.filter(({ contestId }) => contestId === contest.id).map(spell)),
      `${contest.title}: The log does not give each winner the seat and term that the rules do.`,
    );
  }
  return {
    seats: sum(ties.map(({ seats }) => seats.length)),
    taken: sum(logged.map(({ seats }) => seats.length)),
  };
}
