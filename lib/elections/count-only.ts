import { z } from "zod";
import { requireOrganiser, type Actor } from "@/lib/accounts";
import { appendLog } from "@/lib/audit/log";
import { insertBallots } from "@/lib/ballots/store";
import { CountError, unpackBallots, type BallotType } from "@/lib/count";
import { FormatError, readBallotFile, type BallotFile } from "@/lib/formats";
import { startRun } from "@/lib/results/runs";
import { applyPreset, checkRules, type GivenRules } from "./check-rules";
import { insertContest } from "./contests";
import { insertElection } from "./drafts";
import { invalidField, isStorable, line, paragraphs, parseInput, requireFileSize } from "./input";
import { digestRules } from "./lifecycle";
import { getElection } from "./reads";
import { audienceSchema, rulesSchema, timeZoneSchema, type ContestPlan } from "./schema";
import { sha256 } from "./secrets";
import { databaseTime, transaction } from "./transactions";
import type { ElectionView } from "./types";

const countOnlySchema = rulesSchema.extend({
  bytes: z.custom<Uint8Array>((value) => value instanceof Uint8Array, "Choose a ballot file."),
  fileName: line("The file's name", 255),
  title: paragraphs("The election's title", 200).optional(),
  timeZone: timeZoneSchema,
  resultsAudience: audienceSchema.default("officials"),
});

export type CountOnlyInput = z.input<typeof countOnlySchema>;

async function readFile(bytes: Uint8Array, ballot: BallotType | undefined): Promise<BallotFile> {
  requireFileSize(bytes.length);
  const file = await readBallotFile(bytes, { ballot }).catch((error: unknown) => {
    throw error instanceof FormatError || error instanceof CountError
      ? invalidField("file", error.message)
      : error;
  });
  if (!isStorable(file.title ?? ""))
    throw invalidField("file", "The file's title holds a control character.");
  const garbled = file.candidates.find(({ name, party = "" }) => !isStorable(name) || !isStorable(party));
  if (garbled) throw invalidField("file", `The name of candidate ${garbled.id} holds a control character.`);
  return file;
}

function planContest(file: BallotFile, title: string, given: GivenRules): ContestPlan {
  const levels = given.levels ?? (file.seats ? [{ name: "Council", seats: file.seats }] : undefined);
  if (!levels) throw invalidField("levels", "The file does not say how many seats there are. Add a level.");
  const withdrawn = [...file.withdrawn, ...(given.withdrawn ?? [])];
  const ballot = given.ballot ?? file.ballotType;
  const highestScore = (): number => file.ballots.values.reduce((top, score) => Math.max(top, score), 1);
  const maxScore = given.maxScore ?? (ballot === "rating" ? highestScore() : undefined);
  const input = { ...given, ballot, maxScore, levels, withdrawn };
  return {
    title,
    groups: [],
    candidates: [...file.candidates],
    rules: checkRules(input, file.candidates),
  };
}

/** Stores a file's ballots and queues their count, all or nothing. `input` is a `CountOnlyInput`. */
export async function createCountOnlyElection(actor: Actor, input: unknown): Promise<ElectionView> {
  await requireOrganiser(actor);
  const {
    bytes,
    fileName,
    title: givenTitle,
    timeZone,
    resultsAudience,
    ...rules
  } = parseInput(countOnlySchema, input);
  const given = applyPreset(rules);
  const file = await readFile(bytes, given.ballot);
  const title = givenTitle || file.title?.trim().slice(0, 200).toWellFormed() || fileName;
  const contest = planContest(file, title, given);
  const source = { fileName, format: file.format, sha256: sha256(bytes), adjustments: file.adjustments };

  const electionId = await transaction(async (tx) => {
    const election = await insertElection(tx, actor, { title, timeZone, resultsAudience, countOnly: true });
    const { id } = election;
    const contestId = await insertContest(tx, id, 0, contest, source);
    const rulesDigest = await digestRules(tx, election);
    const now = await databaseTime(tx);
    await tx.election.update({ where: { id }, data: { status: "closed", closedAt: now, rulesDigest } });
    const rows = await insertBallots(tx, contestId, unpackBallots(file.ballots));
    await tx.election.update({ where: { id }, data: { unsealedAt: now } });
    const details = { fileName, sha256: source.sha256, rows, rulesDigest };
    await appendLog(tx, id, { actor, action: "ballots.imported", details });
    await startRun(tx, actor, id, { kind: "count" });
    return id;
  });
  return getElection(actor, electionId);
}
