import { randomBytes } from "node:crypto";
import type { Actor } from "@/lib/accounts/actor";
import { appendLog } from "@/lib/audit/log";
import { generateElectionKeys } from "@/lib/ballots/envelope";
import type { Transaction } from "@/lib/platform/database";
import type { Election } from "@/lib/platform/generated/client";
import { Refusal } from "@/lib/platform/refusal";
import { startRun } from "@/lib/results/runs";
import { administer, requireStatus } from "./access";
import { frozenRules, loadContests } from "./contests";
import { obstaclesToOpening } from "./reads";
import { digestOf, sha256, unwrapSecret, wrapSecret } from "./secrets";
import { databaseTime, takeBallotBox } from "./transactions";

export async function digestRules(tx: Transaction, election: Election): Promise<string> {
  const contests = await loadContests(tx, { electionId: election.id });
  return digestOf({
    format: 1,
    id: election.id,
    title: election.title,
    resultsAudience: election.resultsAudience,
    ballotsAudience: election.ballotsAudience,
    contests: contests.map((contest) => ({
      id: contest.id,
      title: contest.title,
      groups: contest.groups,
      rules: frozenRules(contest),
      candidates: contest.candidates.map(({ id, name, party, statement }) => ({
        id,
        name,
        party,
        statement,
      })),
    })),
  });
}

export async function openElection(actor: Actor, id: string): Promise<void> {
  await administer(actor, id, async (tx, election) => {
    requireStatus(election, ["draft"], "open voting");
    const obstacles = await obstaclesToOpening(tx, id);
    if (obstacles.length > 0) {
      throw new Refusal("conflict", "not-ready", `Voting cannot open yet. ${obstacles.join(" ")}`);
    }
    const seed = randomBytes(32).toString("hex");
    const { publicKey, privateKey } = await generateElectionKeys();
    await tx.electionSecret.create({
      data: {
        electionId: election.id,
        wrappedSeed: wrapSecret(election.id, "seed", Buffer.from(seed)),
        wrappedPrivateKey: wrapSecret(election.id, "private-key", privateKey),
      },
    });
    const commitments = { rulesDigest: await digestRules(tx, election), seedCommitment: sha256(seed) };
    await tx.election.update({
      where: { id },
      data: { ...commitments, publicKey, status: "open", openedAt: await databaseTime(tx) },
    });
    const voters = await tx.voter.count({ where: { electionId: id } });
    const details = { ...commitments, publicKey: Buffer.from(publicKey).toString("hex"), voters };
    await appendLog(tx, id, { actor, action: "election.opened", details });
  });
}

/** Waits for the casts under way, refuses all later ones, reveals the tie seed and queues the count. */
export async function closeElection(actor: Actor, id: string): Promise<void> {
  await administer(actor, id, async (tx, election) => {
    requireStatus(election, ["open"], "close voting");
    await takeBallotBox(tx, id);
    const closedAt = await databaseTime(tx);
    if (election.closesAt && closedAt < election.closesAt) {
      throw new Refusal("conflict", "scheduled-close", "You cannot close voting before its announced time.");
    }
    const { wrappedSeed } = await tx.electionSecret.findUniqueOrThrow({ where: { electionId: id } });
    const seed = unwrapSecret(election.id, "seed", wrappedSeed).toString();
    await tx.election.update({ where: { id }, data: { status: "closed", closedAt, seed } });
    const envelopes = await tx.envelope.count({ where: { electionId: id } });
    const receipts = await tx.receipt.count({ where: { electionId: id } });
    await appendLog(tx, id, { actor, action: "election.closed", details: { seed, envelopes, receipts } });
    await startRun(tx, actor, id, { kind: "count" });
  });
}

/** Makes the result final and erases the envelopes. Their hashes stay, as the receipts. */
export async function certifyElection(actor: Actor, id: string): Promise<void> {
  await administer(actor, id, async (tx, election) => {
    requireStatus(election, ["counted"], "certify the result");
    await tx.election.update({
      where: { id },
      data: { status: "certified", certifiedAt: await databaseTime(tx) },
    });
    const erased = await tx.envelope.deleteMany({ where: { electionId: id } });
    await appendLog(tx, id, {
      actor,
      action: "election.certified",
      details: { envelopesErased: erased.count },
    });
  });
}
