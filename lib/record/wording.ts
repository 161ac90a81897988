/** The report's English. A page in another language goes by the keys and values. */
import type { Check, CheckValues, DigestName, Limit, LimitValues } from "./types";

export const DIGEST_LABELS: Record<DigestName, string> = {
  rules: "rules digest",
  key: "key fingerprint",
  receipts: "receipts digest",
  ballots: "ballots digest",
  log: "log digest",
};

const figure = (number: number): string => number.toLocaleString("en");
const some = (number: number, one: string, many = `${one}s`): string =>
  `${figure(number)} ${number === 1 ? one : many}`;

export const inUtc = (instant: string): string => instant.replace(/T([\d:]+)(\.\d+)?Z$/, " $1 UTC");

type Sentences<Values> = { [Key in keyof Values]: (values: Values[Key]) => string };

const CHECKS: Sentences<CheckValues> = {
  files: ({ files }) =>
    `The record holds the ${figure(files)} files in its manifest, unchanged, and no others.`,
  signature: ({ fingerprint }) => `The manifest is signed by the key with fingerprint ${fingerprint}.`,
  format: ({ contests }) => `The record has every part that is due for ${some(contests, "contest")}.`,
  log: ({ entries }) => `The log's ${figure(entries)} entries form an unbroken chain.`,
  rules: () => "The rules and candidates are those that the log froze before the count.",
  changes: ({ withdrawals, extensions }) =>
    `The log shows no change after the ballots could be read. Before then it shows ${some(withdrawals, "withdrawal")} and ${some(extensions, "extension")}.`,
  seed: () => "The seed for lots is the one committed to at opening.",
  proof: ({ contest, ballots, vacancies, unproven }) => {
    const subject = `${contest}: from ${some(ballots, "ballot line")}, the count${vacancies > 0 ? ` and ${some(vacancies, "vacancy", "vacancies")}` : ""}`;
    return unproven > 0
      ? `${subject} added up as stated, but ${some(unproven, "level is", "levels are")} NOT proven best.`
      : `${subject} seated the best bodies under the rules. No other is better, and every tie was settled as the rules say.`;
  },
  receipts: ({ receipts, counted, replaced, setAside }) =>
    `The log agrees with the ${some(receipts, "receipt")}: ${figure(counted)} counted, ${figure(replaced)} replaced and ${figure(setAside)} set aside for a paper vote.`,
  totals: ({ roll, online, paper, blank, exported }) =>
    `The totals reconcile: ${some(roll, "voter")} on the roll, ${figure(online)} counted online, ${some(paper, "paper ballot")} and ${some(blank, "blank ballot")}. The server reports ${some(exported, "cast")} with codes that officials had exported.`,
  imported: ({ rows }) => `The record has the ${some(rows, "ballot line")} that the log says were imported.`,
  results: ({ results, draws }) =>
    `The log has the same ${some(results, "result")} and ${some(draws, "public draw")}.`,
  published: ({ digest }) => `The record fits the published ${DIGEST_LABELS[digest]}.`,
};

const LIMITS: Sentences<LimitValues> = {
  envelopes: () =>
    "That the server opened the envelopes faithfully: nothing here ties a receipt to a ballot.",
  roll: () =>
    "That the roll was right, that each code was used by its voter, or that paper ballots were entered as marked.",
  restored: ({ from, to }) =>
    `Any ballot cast or change made between ${inUtc(from)} and ${inUtc(to)}: the database was restored from a backup, and they were lost.`,
  source: () => "That the ballot file held the ballots as they were cast.",
  rebuilt: ({ missing }) =>
    `That the key's holder, or anyone with another key, did not rebuild the whole record. For that, give the published digests (not given: ${missing}).`,
  laterLog: ({ sequence }) =>
    `That the log after entry ${sequence}, with any draws and vacancies in it, is complete and as first written. The published digest goes no further.`,
  oneOffKey: () =>
    "Who made the record, or when. It has no log, and the command signed it with a key made for this record alone and then discarded. Anyone could sign another.",
  chosenSeed: () => "That the seed given to the command was not picked for the lots that it draws.",
  publicDraw: ({ draws }) =>
    `That the ${draws === 1 ? "public draw was" : `${draws} public draws were`} fair.`,
  unproven: ({ contest, level, stage }) =>
    `That the body for ${level} in ${contest}${stage > 0 ? `, after vacancy ${stage},` : ""} is the best. The search ended at its limit, so a better one may exist.`,
  power: () => "That the shares of voting power are right. The voting weights themselves are checked.",
};

export const check = <Key extends keyof CheckValues>(key: Key, values: CheckValues[Key]): Check =>
  ({ key, values, text: CHECKS[key](values) }) as Check;

export const limit = <Key extends keyof LimitValues>(key: Key, values: LimitValues[Key]): Limit =>
  ({ key, values, text: LIMITS[key](values) }) as Limit;
