import { invalidField } from "@/lib/elections/input";
import { getPublicElection } from "@/lib/elections/reads";
import { DEFAULT_LANGUAGE, translatorFor } from "@/lib/languages";
import { db } from "@/lib/platform/database";

export type ReceiptStanding = "in-box" | "replaced" | "set-aside" | "unknown";

/** Open to anyone, since a receipt cannot be guessed. The answer gives neither the voter nor the time. */
export async function findReceipt(
  id: string,
  typed: string,
  language = DEFAULT_LANGUAGE,
): Promise<ReceiptStanding> {
  const { id: electionId } = await getPublicElection(id);
  const hash = typed.toLowerCase().replace(/[\s-]/g, "").replaceAll("o", "0").replace(/[il]/g, "1");
  if (!/^[0-9a-f]{64}$/.test(hash)) {
    throw invalidField("receipt", translatorFor(language, "receipt")("malformed"));
  }
  const receipt = await db().receipt.findFirst({
    where: { hash, electionId },
    include: { voter: { select: { votedOnPaperAt: true } } },
  });
  if (!receipt) return "unknown";
  const { voterId, sequence, voter } = receipt;
  const later = await db().receipt.count({ where: { electionId, voterId, sequence: { gt: sequence } } });
  if (later > 0) return "replaced";
  return voter.votedOnPaperAt ? "set-aside" : "in-box";
}
