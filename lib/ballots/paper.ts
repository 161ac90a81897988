import { z } from "zod";
import {
  asListed,
  countsIn,
  isOpenToGroup,
  loadContests,
  viewContest,
  type StoredContest,
} from "@/lib/elections";
import { db, pool } from "@/lib/platform/database";
import type { Election, Voter } from "@/lib/platform/generated/client";
import { parseInput } from "@/lib/platform/input";
import { sha256 } from "@/lib/platform/secrets";
import {
  codeSchema,
  findProxy,
  findProxyDesk,
  hashCode,
  isUsable,
  nameOf,
  proxyEnded,
  struckOff,
  unknownCode,
} from "@/lib/voters";
import { inBallotOrder, shuffleKey, withoutWithdrawn } from "./order";
import { isCounted } from "./receipts";
import { sealingOf } from "./sealing";
import { readStanding } from "./standing";
import type { BallotPaper } from "./types";

export interface CodeHolder extends Pick<
  Voter,
  "id" | "name" | "group" | "codeHash" | "votedOnPaperAt" | "castGroup" | "ballotLapsed"
> {
  election: Pick<
    Election,
    "id" | "purpose" | "trackers" | "seedCommitment" | "publicKey" | "sealing" | "rulesDigest"
  >;
  /** Changes whenever a candidate withdraws. */
  withdrawals: string | null;
  /** Where a holder votes for a member. `codeHash` is then the holder's, and the rest is the member's. */
  proxy?: { id: string; holder: string; member: string; isUsable: boolean };
}

const FIND_CODE_HOLDER = `
  SELECT v.id, v.name, v."group", v."votedOnPaperAt", v."castGroup", v."ballotLapsed", v."electionId",
    v."struckAt", v."mergedIntoId",
    e.purpose, e.trackers, e."seedCommitment", e."publicKey", e.sealing, e."rulesDigest",
    (SELECT string_agg(c.position || '/' || w.id, ' ' ORDER BY c.position, w.id)
     FROM "Candidate" w JOIN "Contest" c ON c.id = w."contestId"
     WHERE c."electionId" = e.id AND w."withdrawnAt" IS NOT NULL) AS withdrawals
  FROM "Voter" v JOIN "Election" e ON e.id = v."electionId" WHERE v."codeHash" = $1`;

const typedCode = z.object({ code: codeSchema });

const ELECTIONS_KEPT = 50;

/** By election, the least recently loaded first. */
const keptContests = new Map<string, { version: string; contests: StoredContest[] }>();

async function findOwnEntry(code: string): Promise<CodeHolder> {
  const codeHash = hashCode(code);
  const { rows } = await pool().query<
    CodeHolder & CodeHolder["election"] & Pick<Voter, "electionId" | "struckAt" | "mergedIntoId">
  >({
    name: "find-code-holder",
    text: FIND_CODE_HOLDER,
    values: [codeHash],
  });
  if (rows.length === 0) throw unknownCode();
  const { struckAt, mergedIntoId, castGroup, ballotLapsed, ...found } = rows[0];
  if (struckAt) throw struckOff({ mergedIntoId });
  const { id, name, group, votedOnPaperAt, withdrawals, electionId, ...election } = found;
  return {
    id,
    name,
    group,
    codeHash,
    votedOnPaperAt,
    castGroup,
    ballotLapsed,
    withdrawals,
    election: { ...election, id: electionId },
  };
}

/** Whose ballot a code marks: its own voter's or, with a proxy that it holds, that member's. */
export async function findCodeHolder(code: string, proxyId?: string): Promise<CodeHolder> {
  const own = await findOwnEntry(code);
  if (proxyId === undefined) return own;
  const found = await findProxy(db(), own.election.id, proxyId);
  if (found?.holderId !== own.id) throw proxyEnded();
  const { id, name, group, votedOnPaperAt, castGroup, ballotLapsed } = found.member;
  const proxy = {
    id: found.id,
    holder: nameOf(found.holder),
    member: nameOf(found.member),
    isUsable: isUsable(found),
  };
  return { ...own, id, name, group, votedOnPaperAt, castGroup, ballotLapsed, proxy };
}

/** A holder's keys are kept apart from the member's, so that neither can get the other's receipt. */
export const hashCastKey = ({ proxy }: CodeHolder, key: string): string =>
  sha256(proxy ? `${proxy.id}\n${key}` : key);

/** Opening freezes the contests but for withdrawals, which each look-up of a code reads afresh. */
async function openedContests({ election, withdrawals }: CodeHolder): Promise<StoredContest[]> {
  const version = `${election.seedCommitment} ${withdrawals}`;
  const kept = keptContests.get(election.id);
  if (kept?.version === version) return kept.contests;
  const contests = (await loadContests(db(), { electionId: election.id })).map(asListed);
  keptContests.delete(election.id);
  keptContests.set(election.id, { version, contests });
  const [oldest] = keptContests.keys();
  if (keptContests.size > ELECTIONS_KEPT) keptContests.delete(oldest);
  return contests;
}

/** For an election that has been opened. Other voters share the contests, so they must not be changed. */
export async function contestsOf(voter: CodeHolder): Promise<StoredContest[]> {
  return (await openedContests(voter)).filter((contest) => isOpenToGroup(contest, voter.group));
}

async function proxiesOf(code: string): Promise<BallotPaper["proxies"]> {
  const { given, held, obstacle } = await findProxyDesk(code);
  return { given, held, obstacle };
}

/** Looking uses nothing up and leaves no trace. `idempotencyKey` asks what became of a cast. */
export async function findBallotPaper(
  typed: string,
  idempotencyKey?: string,
  proxyId?: string,
): Promise<BallotPaper> {
  const voter = await findCodeHolder(parseInput(typedCode, { code: typed }).code, proxyId);
  const { proxy } = voter;
  if (proxy && !proxy.isUsable) throw proxyEnded();
  const { id, purpose } = voter.election;
  const { last, keyReceipt, voting, status, proxyLimit, ...shown } = await readStanding({
    electionId: id,
    voterId: voter.id,
    byProxy: proxy !== undefined,
    idempotencyHash: idempotencyKey ? hashCastKey(voter, idempotencyKey) : null,
  });
  const stored = voting === "not-open" ? [] : await contestsOf(voter);
  const contests = stored.map(viewContest);
  const voterKey = shuffleKey(voter.election, voter.id);
  const positions = stored.map(({ position }) => position);
  const { sealing, board } = await sealingOf(voter.election).describe(voter, positions, last?.hash);
  return {
    election: { id, purpose, ...shown },
    voting,
    voterName: voter.name,
    lastCast: last && { receipt: last.hash, castAt: last.castAt, ...(board && { board }) },
    contests: contests.map((contest) =>
      inBallotOrder(withoutWithdrawn(contest), voter.election.seedCommitment, voterKey),
    ),
    withdrawn: contests.flatMap(({ id: contestId, candidates }) =>
      candidates.filter((one) => one.withdrawn).map((one) => ({ contestId, id: one.id, name: one.name })),
    ),
    votedOnPaper: voter.votedOnPaperAt !== null,
    ...(last &&
      voter.castGroup !== null && {
        moved: {
          setAside: voter.ballotLapsed,
          unvoted: contests
            .filter((one) => voter.ballotLapsed || !countsIn(one, voter))
            .map(({ title }) => title),
        },
      }),
    counted: isCounted(status),
    trackers: voter.election.trackers,
    ...(proxy && { byProxy: { holder: proxy.holder, member: proxy.member } }),
    ...(!proxy && proxyLimit > 0 && { proxies: await proxiesOf(typed) }),
    ...(keyReceipt && { keyReceipt }),
    ...(sealing && { sealing }),
  };
}
