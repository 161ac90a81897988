/** Works out each quorum and each question's outcome again, with none of the count's code. */
import type { Question, QuestionResult, Quorum, Share } from "@/lib/count/question-types";
import { ratio, sum } from "@/lib/proof/numbers";
import { asListed, isDecided } from "./answers";
import { readBallots } from "./ballot-file";
import { canonical } from "./bytes";
import { readStandings, standingsIn, type Standing } from "./check-weights";
import { demand } from "./failure";
import { bulkAt } from "./parse";
import { ballotsPath } from "./paths";
import type { OpenedRecord } from "./read";
import { contestsAsCounted } from "./standing";
import type { CheckValues, FrozenContest } from "./types";

/** The least whole number, from 1, that is more than the share of `whole`, or at least that share. */
function threshold({ moreThan, atLeast }: Share, whole: number): number {
  const [top, bottom] = ratio(moreThan ?? atLeast ?? "0");
  const floor = (top * BigInt(whole)) / bottom;
  const isEnough = atLeast !== undefined && floor > 0n && floor * bottom === top * BigInt(whole);
  return Number(isEnough ? floor : floor + 1n);
}

/** A decimal as a fraction over a power of ten. */
function asShare(decimal: number): Share {
  const [whole, places = ""] = String(decimal).split(".");
  return { atLeast: `${whole}${places}/1${"0".repeat(places.length)}` };
}

/** The roll and who voted, by group and weight. The check of the weights has tied them to the ballots. */
function attendanceOf(record: OpenedRecord): Standing[] {
  const { rules, totals } = record;
  const standings = totals.voting && rules.roll ? readStandings(record, totals.voting) : [];
  demand(standings.length > 0, "Only an election whose rules give its roll can have a question or a quorum.");
  return standings;
}

function checkQuorum(
  { rules }: OpenedRecord,
  standings: Standing[],
  quorum: Quorum,
  title: string,
): CheckValues["quorum"] {
  const by = quorum.weight === undefined ? (quorum.by ?? "voters") : "weight";
  const total = (voters: (standing: Standing) => number): number =>
    sum(standings.map((one) => voters(one) * (by === "weight" ? one.weight : 1)));
  const unit = by === "weight" ? 10 ** (rules.weightDecimals ?? 0) : 1;
  const voted = total(({ counted, marked }) => counted + marked);
  const number = quorum.voters ?? quorum.weight;
  const needed =
    number === undefined
      ? threshold(
          quorum,
          total(({ roll }) => roll),
        )
      : threshold(asShare(number), unit);
  return { title, by, voted: voted / unit, needed: needed / unit, met: voted >= needed ? "yes" : "no" };
}

/** The weight behind each answer by its id, with the blank ballots at 0, and that of the spoiled ones. */
async function tallyAnswers(
  record: OpenedRecord,
  index: number,
  contest: FrozenContest,
): Promise<[number[], number]> {
  const path = ballotsPath(index, contest.rules);
  const byAnswer = [0, ...asListed(contest).candidates.map(() => 0)];
  const unused = { ballots: 0, weight: 0, blank: 0, weights: new Map(), onTracker: (): void => {} };
  let spoiled = 0;
  for await (const page of readBallots(path, bulkAt(record.files, path), contest, unused)) {
    for (const { weight, candidates } of page) {
      demand(
        candidates.every((id) => id < byAnswer.length),
        `${contest.title}: A ballot gives an answer that the question does not offer.`,
      );
      if (candidates.length > 1) spoiled += weight;
      else byAnswer[candidates[0] ?? 0] += weight;
    }
  }
  return [byAnswer, spoiled];
}

function decide(
  { options, needs }: Question,
  [[blank, ...answers], spoiled]: [number[], number],
  roll: number,
  isQuorate: boolean,
): QuestionResult {
  const votes = answers.slice(0, -1);
  const [first, second] = votes.toSorted((one, other) => other - one);
  const backing = options ? first : votes[0];
  const base =
    needs.of === "roll" ? roll : needs.of === "ballots" ? sum(answers) + blank + spoiled : sum(votes);
  const needed = threshold(needs, base);
  const carries = isQuorate && backing >= needed && (!options || first > second);
  return {
    outcome: carries ? "carried" : isQuorate ? "not-carried" : "no-quorum",
    ...{ for: backing, against: sum(votes) - backing, abstain: answers[votes.length], blank, spoiled },
    ...{ base, needed, tied: first > 0 && first === second },
    ...(options && {
      options: options.map((text, at) => ({ id: at + 1, text, votes: votes[at] })),
      chosen: carries ? votes.indexOf(first) + 1 : null,
    }),
  };
}

/** The one result that a question, or a contest without its quorum, can have. */
function dueResult(
  { candidates, rules }: FrozenContest,
  question: QuestionResult | undefined,
  { isQuorate, weight, digest }: { isQuorate: boolean; weight: number; digest?: string },
): object {
  const winners = question?.outcome === "carried" && !rules.withdrawn.includes(1) ? [1] : [];
  const blank = question?.blank ?? 0;
  const aside = question
    ? { reason: "gives more than one answer", count: question.spoiled }
    : { reason: "was cast without a quorum", count: weight };
  return {
    ...{ format: 1, rules, seed: "", status: "complete", vacancies: [] },
    candidates: candidates.map(({ id, name, party }) => ({ id, name, ...(party && { party }) })),
    ballots: {
      counted: weight - blank - aside.count,
      blank,
      setAside: aside.count > 0 ? [aside] : [],
      digest,
    },
    levels: rules.levels.map(({ name, seats }) => ({
      ...{ name, seats, winners, tied: [winners], unfilled: seats - winners.length, tiesTruncated: false },
      ...{ settledBy: "count", misrepresentation: "0", proven: true, engine: "search", warnings: [] },
    })),
    ...(question && { question }),
    ...((!question || !isQuorate) && { noQuorum: true }),
  };
}

interface Footing {
  standings: Standing[];
  isQuorate: boolean;
  /** Of all the record's ballots. */
  digest?: string;
}

async function checkDecision(
  record: OpenedRecord,
  index: number,
  contest: FrozenContest,
  { standings, isQuorate, digest }: Footing,
): Promise<CheckValues["decision"]> {
  const { title } = contest;
  const [{ result, certificate }, ...vacancies] = record.stages[index];
  const roll = sum(standingsIn(contest, standings).map(({ roll, weight }) => roll * weight));
  const question =
    contest.question && decide(contest.question, await tallyAnswers(record, index, contest), roll, isQuorate);
  demand(question ?? !isQuorate, `${title}: The result says that there was no quorum, but there was one.`);
  const outcome = question?.outcome ?? "no-quorum";
  const { weight } = record.totals.contests[index];
  demand(
    canonical(result) === canonical(dueResult(contest, question, { isQuorate, weight, digest })),
    `${title}: The result is not the one that follows from the ballots and the roll, whose outcome is "${outcome}".`,
  );
  demand(
    canonical(certificate) === canonical({ format: 1, levels: contest.rules.levels.map(() => null) }),
    `${title}: A result that took no search has a certificate of one.`,
  );
  demand(vacancies.length === 0, `${title}: A vacancy was filled from ballots that cannot fill one.`);
  const unit = 10 ** (record.rules.weightDecimals ?? 0);
  const [inFavour, against, abstain] = [question?.for, question?.against, question?.abstain].map(
    (votes = 0) => votes / unit,
  );
  const kind = !contest.question ? "seats" : contest.question.options ? "options" : "question";
  const option = question?.options?.find(({ id }) => id === question.chosen)?.text ?? "";
  return { contest: title, kind, outcome, option, for: inFavour, against, abstain };
}

type Key = "quorum" | "decision";

interface Checks {
  under<Found>(key: Key, work: () => Found): Found;
  make<Made extends Key>(
    key: Made,
    work: () => CheckValues[Made] | Promise<CheckValues[Made]>,
  ): Promise<CheckValues[Made]>;
}

export async function checkDecisions(record: OpenedRecord, checks: Checks, digest?: string): Promise<void> {
  const { rules, stages, log } = record;
  const decided = rules.contests.map((contest, index) => isDecided(contest, stages[index][0].result));
  if (!rules.quorum && !decided.includes(true) && !rules.contests.some(({ quorum }) => quorum)) return;
  const standings = checks.under("quorum", () => attendanceOf(record));
  const meets = async (
    { quorum, title }: Pick<FrozenContest, "quorum" | "title">,
    of: Standing[],
  ): Promise<boolean> =>
    !quorum || (await checks.make("quorum", () => checkQuorum(record, of, quorum, title))).met === "yes";
  const isElectionQuorate = await meets(rules, standings);
  for (const [index, contest] of contestsAsCounted(rules, log).entries()) {
    const isQuorate = (await meets(contest, standingsIn(contest, standings))) && isElectionQuorate;
    checks.under("decision", () =>
      demand(isQuorate || decided[index], `${contest.title}: The ballots were counted without a quorum.`),
    );
    if (decided[index])
      await checks.make("decision", () =>
        checkDecision(record, index, contest, { standings, isQuorate, digest }),
      );
  }
}
