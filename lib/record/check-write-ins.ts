/** Goes from the ballots as written, and the logged decisions, to who stands and to the ballots that were counted. */
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { MAX_CANDIDATES } from "@/lib/common/limits";
import { sum } from "@/lib/proof/numbers";
import { writeBallots } from "./ballot-file";
import { canonical } from "./bytes";
import { demand } from "./failure";
import { entriesOf, type Entry } from "./log-actions";
import { bulkAt } from "./parse";
import { ballotsPath, isScored, writtenPath } from "./paths";
import type { OpenedRecord } from "./read";
import { contestsAsCounted, type WrittenIn } from "./standing";
import type { CheckValues, FrozenContest, RecordBallot } from "./types";
import { readWritten, type WrittenLine } from "./written-file";

type Decision = Entry<"write-ins.decided">["details"]["decisions"][number];

/** The places of the contests in which something was written. The log must apply their decisions once, and in time. */
export function writtenContests({ acts, files, rules }: OpenedRecord): number[] {
  const places = [...rules.contests.keys()].filter((index) => files.has(writtenPath(index)));
  const ids = places.map((index) => rules.contests[index].id);
  const applied = entriesOf(acts, "write-ins.applied");
  demand(
    canonical(applied.map(({ details }) => details.contests.map(({ contestId }) => contestId))) ===
      canonical(ids.length > 0 ? [ids] : []),
    "The log does not apply the decisions on write-ins once, for the contests that have any.",
  );
  const appliedAt = applied.at(0)?.sequence ?? 0;
  for (const { sequence, details } of entriesOf(acts, "write-ins.decided")) {
    demand(
      ids.includes(details.contestId) && sequence < appliedAt,
      `Log entry ${sequence} decides a write-in too late, or in a contest that has none.`,
    );
  }
  const [early] = entriesOf(acts, "ballots.exported", "draw.entered", "draw.refused", "count.completed");
  demand(
    early.sequence > appliedAt,
    `Log entry ${early.sequence} shows that ballots were read before every write-in was decided.`,
  );
  return places;
}

/** One for each text, in order. */
function readDecisions({ acts }: OpenedRecord, contest: FrozenContest, texts: string[]): Decision[] {
  const { id, title, candidates, rules } = contest;
  const decisions = entriesOf(acts, "write-ins.decided")
    .flatMap(({ details }) => (details.contestId === id ? details.decisions : []))
    .sort((one, other) => one.number - other.number);
  demand(
    decisions.length === texts.length && decisions.every(({ number }, at) => number === at + 1),
    `${title}: The log does not decide each of the ${texts.length} write-ins exactly once.`,
  );
  const quotas = new Set(rules.levels.flatMap((level) => level.quotas ?? []).map(({ name }) => name));
  const people = new Map(candidates.map(({ name }) => [name.toLowerCase(), "listed"]));
  for (const decision of decisions) {
    demand(
      !("candidateId" in decision) || candidates.some((listed) => listed.id === decision.candidateId),
      `${title}: Write-in ${decision.number} is given to a candidate who is not listed.`,
    );
    if (!("person" in decision)) continue;
    const [key, described] = [decision.person.toLowerCase(), canonical([decision.person, decision.groups])];
    demand(
      (people.get(key) ?? described) === described && decision.groups.every((name) => quotas.has(name)),
      `${title}: The person meant by write-in ${decision.number} is a listed candidate, or has a name or groups that do not fit the rules and the other decisions.`,
    );
    people.set(key, described);
  }
  return decisions;
}

/** Write-ins count towards every limit, whomever they turn out to mean. */
function isValid(
  { marks }: WrittenLine,
  { candidates, rules, writeIns }: FrozenContest,
  texts: number,
): boolean {
  const ids = marks.map(([id]) => id);
  const values = marks.map(([, value]) => value);
  return (
    new Set(ids).size === ids.length &&
    ids.every((id) => id !== 0 && id >= -texts && id <= candidates.length) &&
    ids.filter((id) => id < 0).length <= (writeIns?.lines ?? 0) &&
    ids.length <= (rules.maxMarks ?? Infinity) &&
    values.every((value) => value <= (rules.maxScore ?? Infinity)) &&
    sum(values) <= (rules.votes ?? Infinity)
  );
}

async function findStanding(
  contest: FrozenContest,
  decisions: Decision[],
  ballots: AsyncIterable<WrittenLine>,
): Promise<WrittenIn[]> {
  const people = new Map<string, { groups: string[]; ballots: number }>();
  for (const one of decisions)
    if ("person" in one) people.set(one.person, { groups: one.groups, ballots: 0 });
  let number = 0;
  for await (const ballot of ballots) {
    number++;
    demand(
      isValid(ballot, contest, decisions.length),
      `${contest.title}: Ballot ${number}, as written, breaks the contest's rules.`,
    );
    const meant = ballot.marks.flatMap(([id]) => (id < 0 ? [decisions[-id - 1]] : []));
    for (const person of new Set(meant.map((one) => "person" in one && people.get(one.person))))
      if (person) person.ballots++;
  }
  const listed = contest.candidates.length;
  let standing = [...people].filter(([, person]) => person.ballots >= (contest.writeIns?.minBallots ?? 1));
  while (listed + standing.length > MAX_CANDIDATES) {
    const fewest = standing.reduce((least, [, person]) => Math.min(least, person.ballots), Infinity);
    standing = standing.filter(([, person]) => person.ballots > fewest);
  }
  return standing.map(([name, { groups }], at) => ({ id: listed + at + 1, name, groups }));
}

/** `idOf` gives 0 for a text that means nobody who stands. */
async function* asCounted(
  { rules }: FrozenContest,
  ballots: AsyncIterable<WrittenLine>,
  idOf: number[],
): AsyncGenerator<RecordBallot> {
  const sign = isScored(rules) ? -1 : 1;
  for await (const { weight, marks, tracker } of ballots) {
    const meant = marks.map(([id, value]) => [id < 0 ? idOf[-id - 1] : id, value]);
    const counted = [...new Set(meant.map(([id]) => id).filter(Boolean))]
      .map((id) => {
        const own = meant.filter(([other]) => other === id).map(([, value]) => value);
        if (rules.ballot === "cumulative") return { id, value: sum(own) };
        return { id, value: rules.ballot === "rating" ? Math.max(...own) : Math.min(...own) };
      })
      .sort((one, other) => sign * (one.value - other.value) || one.id - other.id);
    yield {
      weight,
      tracker,
      candidates: counted.map(({ id }) => id),
      values: counted.map(({ value }) => value),
    };
  }
}

export async function checkWriteIns(record: OpenedRecord, index: number): Promise<CheckValues["writeIns"]> {
  const contest = record.rules.contests[index];
  const { id, title } = contest;
  const { texts, ballots } = await readWritten(writtenPath(index), bulkAt(record.files, writtenPath(index)));
  demand(new Set(texts).size === texts.length, `${title}: A written text is listed twice.`);
  const decisions = readDecisions(record, contest, texts);
  const standing = await findStanding(contest, decisions, ballots);
  const [{ sequence, details }] = entriesOf(record.acts, "write-ins.applied");
  demand(
    canonical(details.contests.find(({ contestId }) => contestId === id)?.standing) === canonical(standing),
    `${title}: Those who stand in log entry ${sequence} are not those written in on enough ballots.`,
  );

  const ids = new Map(standing.map((person) => [person.name, person.id]));
  const idOf = decisions.map((one) =>
    "candidateId" in one ? one.candidateId : ("person" in one && ids.get(one.person)) || 0,
  );
  const hash = sha256.create();
  const counted = contestsAsCounted(record.rules, record.log)[index];
  await writeBallots(counted, asCounted(contest, ballots, idOf), (piece) => hash.update(piece));
  demand(
    bytesToHex(hash.digest()) === record.fileDigests[ballotsPath(index, contest.rules)],
    `${title}: The ballots counted do not follow from the ballots as written and the decisions.`,
  );
  return { contest: title, texts: texts.length, standing: standing.length };
}
