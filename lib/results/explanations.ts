import type { Actor } from "@/lib/accounts/actor";
import { suppressComparisons } from "@/lib/count/explain/suppression";
import type { Comparisons, Figures } from "@/lib/count/explain/types";
import { requireOfficial } from "@/lib/elections/access";
import { findElection } from "@/lib/elections/reads";
import { transaction } from "@/lib/elections/transactions";
import { db } from "@/lib/platform/database";
import type { Explanation as StoredExplanation } from "@/lib/platform/generated/client";
import { requestExplanation } from "./explain-queue";
import type { ContestExplanations, Explanation } from "./types";

function view(stored: StoredExplanation | null, inFull: boolean): Explanation {
  if (!stored) return { figures: null, comparisons: null, failed: false };
  const { failed } = stored;
  const figures = stored.figures as unknown as Figures | null;
  const comparisons = stored.comparisons as unknown as Comparisons | null;
  if (inFull) return { figures, comparisons, failed };
  return {
    figures: stored.publicFigures as unknown as Figures | null,
    comparisons: figures && comparisons && suppressComparisons(comparisons, figures),
    failed,
  };
}

async function readExplanations(electionId: string, inFull: boolean): Promise<ContestExplanations[]> {
  const contests = await db().contest.findMany({
    where: { electionId, results: { some: {} } },
    orderBy: { position: "asc" },
    select: {
      id: true,
      results: { orderBy: { stage: "asc" }, select: { contestId: true, stage: true, explanation: true } },
    },
  });
  // A result from before explanations existed gets its own when somebody first looks.
  for (const { explanation, ...key } of contests.flatMap(({ results }) => results)) {
    if (!explanation) await transaction((tx) => requestExplanation(tx, key));
  }
  return contests.map(({ id, results }) => ({
    id,
    elected: view(results[0].explanation, inFull),
    present: view(results[results.length - 1].explanation, inFull),
  }));
}

/** In the order of `getResults`, and empty before the count. */
export async function getExplanations(actor: Actor, electionId: string): Promise<ContestExplanations[]> {
  await requireOfficial(actor, electionId);
  return readExplanations(electionId, true);
}

/** Null whenever `getPublicResults` is. Small groups of voters are withheld unless the ballots are public too. */
export async function getPublicExplanations(electionId: string): Promise<ContestExplanations[] | null> {
  const { status, resultsAudience, ballotsAudience } = await findElection(electionId);
  if (status !== "certified" || resultsAudience !== "public") return null;
  return readExplanations(electionId, ballotsAudience === "public");
}
