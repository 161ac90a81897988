import { createHash } from "node:crypto";
import { count, fillVacancies, packBallots, resolveRules } from "@/lib/count";
import {
  digestBallots,
  digestReceipts,
  digestRules,
  keyFingerprint,
  verifyRecord,
  writeRecord,
} from "@/lib/record";
import { digestValue } from "@/lib/record/bytes";
import { FIRST_PREVIOUS_HASH, hashLogEntry } from "@/lib/record/digests";
import { signFiles } from "@/lib/record/manifest";

export const KEY = new Uint8Array(32).fill(7);
export const sha256 = (data) => createHash("sha256").update(data).digest("hex");
const named = (names) => [...names].map((name, at) => ({ id: at + 1, name }));
const ranking = (text) => ({ weight: 1, candidates: [...text].map((name) => "ABCDEF".indexOf(name) + 1) });

/**
 * Twelve online voters and two on paper. The council has one best body and then a vacancy. The treasurer's
 * race ties and goes to a lot, and the chair's ties and goes to a public draw.
 */
export function plan() {
  const one = (name, more = {}) => resolveRules({ levels: [{ name, seats: 1 }], ...more });
  const even = () => Array.from({ length: 12 }, (_, at) => ranking(at % 2 ? "AB" : "BA"));
  return {
    seed: sha256("seed"),
    withdrawn: [6],
    drawn: [2],
    vacate: [1],
    receipts: Array.from({ length: 15 }, (_, at) => sha256(`receipt ${at}`)),
    contests: [
      {
        id: "c1",
        title: "Council",
        candidates: named("ABCDEF"),
        rules: resolveRules({ levels: [{ name: "Members", seats: 2 }] }),
      },
      { id: "c2", title: "Treasurer", candidates: named("AB"), rules: one("Treasurer") },
      { id: "c3", title: "Chair", candidates: named("AB"), rules: one("Chair", { ties: "draw" }) },
    ],
    ballots: [
      ["ACD", "ACE", "AC", "FAC", "ADC", "AEC", "BD", "BDE", "BED", "BC", "CB", "", "BDA", "DB"].map(ranking),
      even(),
      even(),
    ],
  };
}

export async function staged(run) {
  let certificate;
  const result = await run({ onCertificate: (made) => (certificate = made) });
  return JSON.parse(JSON.stringify({ result, certificate }));
}

async function countAll({ contests, ballots, seed, withdrawn, drawn, vacate }) {
  const stages = [];
  for (const [at, { candidates, rules }] of contests.entries()) {
    const poll = { candidates, ballots: packBallots(ballots[at]) };
    const given = { seed: at ? `${seed}-${at + 1}` : seed, draws: rules.ties === "draw" ? [drawn] : [] };
    const first = await staged((options) =>
      count(poll, at ? rules : { ...rules, withdrawn }, { ...options, ...given }),
    );
    stages.push(
      at
        ? [first]
        : [first, await staged((options) => fillVacancies(poll, first.result, { vacate }, options))],
    );
  }
  return stages;
}

export async function chained(acts, id = "election") {
  const log = [];
  for (const [at, { action, details = {}, reason = null }] of acts.entries()) {
    const previousHash = log.at(-1)?.hash ?? FIRST_PREVIOUS_HASH;
    const time = new Date(Date.UTC(2026, 4, 1, at)).toISOString();
    const entry = {
      sequence: at + 1,
      at: time,
      actor: "clerk@example.org",
      action,
      reason,
      details,
      previousHash,
    };
    log.push({ ...entry, hash: await hashLogEntry(id, entry) });
  }
  return log;
}

export const stored = async (contestId, { result, certificate }) => ({
  contestId,
  ballotsDigest: result.ballots.digest,
  resultDigest: await digestValue(result),
  certificateDigest: sha256(JSON.stringify(certificate)),
  proven: result.levels.every(({ proven }) => proven),
});

type Hook = (value) => unknown;
export interface Forgery {
  /** Before the count, which is then honest about what it was given. */
  before?: Hook;
  /** After the count: `{ballots, stages, rules, turnout, receipts}`. */
  after?: Hook;
  /** The log's acts, before they are chained. */
  acts?: Hook;
  key?: Uint8Array;
}

/** Builds a record as its server would. Whatever the hooks change, the log, digests and manifest are made to fit. */
export async function build({ before, after, acts: editActs, key = KEY }: Forgery = {}) {
  const given = plan();
  before?.(given);
  const { seed, contests, receipts: all } = given;
  const rules = {
    id: "election",
    title: "Town",
    closesAt: "2026-05-01T03:00:00.000Z",
    trackers: true,
    acceptsPaper: true,
    contests,
  };
  const stages = await countAll(given);
  const ballots = given.ballots.map((list) =>
    list.map((one, at) => ({ ...one, tracker: at < 12 ? sha256(`${at}`).slice(32) : null })),
  );
  const receipts = { all, replaced: all.slice(0, 2), setAside: all.slice(2, 3) };
  const paper = ballots[0].length - 12;
  const perContest = ballots.map((_, at) => ({ eligible: 20, online: 12, paper: at ? 0 : paper }));
  const turnout = { roll: 20, markedAsPaper: 2, castsWithExportedCodes: 3, contests: perContest };
  await after?.({ ballots, stages, rules, turnout, receipts });

  const withdrawals = given.withdrawn.map((candidateId) => ({
    action: "candidate.withdrawn",
    reason: "Moved away",
    details: { contestId: "c1", candidateId },
  }));
  const digests = {
    rules: await digestRules(rules),
    key: await keyFingerprint(key),
    receipts: await digestReceipts(receipts),
    ballots: await digestBallots(rules, (at) => ballots[at], withdrawals),
  };
  const acts = [
    {
      action: "election.opened",
      details: { rulesDigest: digests.rules, seedCommitment: sha256(seed), voters: 19 },
    },
    { action: "codes.exported" },
    {
      action: "closing.extended",
      reason: "A power cut",
      details: { from: rules.closesAt, to: "2026-05-01T04:00:00.000Z" },
    },
    { action: "voters.added", reason: "Left off", details: { added: 1, voters: 20 } },
    {
      action: "election.closed",
      details: { seed, envelopes: 13, receipts: 15, receiptsDigest: digests.receipts },
    },
    ...withdrawals,
    { action: "paper.marked", details: { voterIds: ["v1", "v2"] } },
    { action: "paper.entered", details: { batchId: "b1", contestId: "c1", ballots: 5 } },
    { action: "paper.voided", details: { batchId: "b1" } },
    { action: "paper.entered", details: { batchId: "b2", contestId: "c1", ballots: paper } },
    {
      action: "ballots.unsealed",
      details: { envelopes: 13, setAside: 1, paper, ballotsDigest: digests.ballots },
    },
    { action: "draw.entered", details: { contestId: "c3", levelName: "Chair", body: given.drawn } },
    {
      action: "count.completed",
      details: { contests: await Promise.all(contests.map(({ id }, at) => stored(id, stages[at][0]))) },
    },
    {
      action: "vacancy.recorded",
      reason: "Resigned",
      details: { contestId: "c1", vacate: given.vacate, decline: [] },
    },
    ...(await Promise.all(
      stages[0].slice(1).map(async (stage) => ({
        action: "vacancy.filled",
        details: { contests: [await stored("c1", stage)] },
      })),
    )),
  ];
  editActs?.(Object.assign(acts, { of: (action) => acts.find((act) => act.action === action) }));
  const log = await chained(acts);
  const content = {
    rules,
    seed,
    log,
    voting: { receipts, turnout },
    contests: stages.map((one, at) => ({ ballots: ballots[at], stages: one })),
  };
  return {
    files: await writeRecord({ kind: "election", ...content }, key),
    published: { ...digests, log: log.find(({ action }) => action === "ballots.unsealed").hash },
  };
}

export const textOf = (files, path) => new TextDecoder().decode(files.get(path));

/** One file changed, and the manifest signed again with the right key. */
export function edited(files, path, edit, kind = "election") {
  return signFiles(new Map(files).set(path, new TextEncoder().encode(edit(textOf(files, path)))), kind, KEY);
}

export async function failureOf(files, published?) {
  const { failure } = await verifyRecord(files, published);
  return failure ? `${failure.key}: ${failure.text}` : "passed";
}
