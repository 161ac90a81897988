import { stringify } from "csv-stringify/sync";
import type { Actor } from "@/lib/accounts/actor";
import { appendLog } from "@/lib/audit/log";
import { administer, requireStatus } from "@/lib/elections/access";
import { wrongServerSecret } from "@/lib/elections/secrets";
import { databaseTime } from "@/lib/elections/transactions";
import { baseUrl } from "@/lib/platform/config";
import { codeDeriver, hashCode } from "./codes";
import type { VoterCode } from "./types";

/** Whoever holds a code can vote with it, so every export is logged. Where codes go by mail, only postal voters' are given. */
export function exportCodes(actor: Actor, electionId: string): Promise<VoterCode[]> {
  return administer(actor, electionId, async (tx, election) => {
    requireStatus(election, ["draft", "open"], "export voting codes");
    const where = { electionId, ...(election.codeDelivery === "mail" && { email: null }) };
    const voters = await tx.voter.findMany({
      where,
      orderBy: { position: "asc" },
      select: { id: true, name: true, email: true, reference: true, codeVersion: true, codeHash: true },
    });
    const codeOf = codeDeriver();
    // A browser never sends a fragment, so the code reaches no server's or proxy's log.
    const page = `${baseUrl()}/vote#`;
    const codes = voters.map((voter) => {
      const code = codeOf(voter);
      if (hashCode(code) !== voter.codeHash) throw wrongServerSecret();
      return { name: voter.name, email: voter.email, reference: voter.reference, code, link: page + code };
    });
    await tx.voter.updateMany({
      where: { ...where, codeExportedAt: null },
      data: { codeExportedAt: await databaseTime(tx) },
    });
    await appendLog(tx, electionId, { actor, action: "codes.exported", details: { codes: codes.length } });
    return codes;
  });
}

/** For a mail merge. A cell that a spreadsheet would run as a formula is escaped. */
export function codesToCsv(codes: VoterCode[]): string {
  return stringify(codes, {
    header: true,
    columns: { name: "Name", email: "Email", reference: "ID", code: "Code", link: "Link" },
    bom: true,
    escape_formulas: true,
    record_delimiter: "windows",
  });
}
