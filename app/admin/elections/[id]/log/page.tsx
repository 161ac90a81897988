import type { ReactNode } from "react";
import { loadElection, readQuery, titled, type ElectionProps } from "@/app/_support/load";
import { LogTable } from "@/components/audit/log-table";
import { ElectionFrame } from "@/components/elections/election-frame";
import { countOf } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import { Pager } from "@/components/ui/pager";
import { checkLog, listLog } from "@/lib/audit";

export const generateMetadata = titled("Log");

export default async function LogPage(props: ElectionProps): Promise<ReactNode> {
  const { actor, election } = await loadElection(props);
  const { page } = await readQuery(props);
  const [entries, check] = await Promise.all([
    listLog(actor, election.id, { page }),
    checkLog(actor, election.id),
  ]);
  return (
    <ElectionFrame election={election}>
      <Section
        title="Log"
        lead="Every official action. Each entry carries a fingerprint of the one before it, so an altered entry shows."
      >
        {check.brokenAt === null ? (
          <Notice>The chain of {countOf(check.entries, "entry", "entries")} is unbroken.</Notice>
        ) : (
          <Notice tone="danger" title={`The chain breaks at entry ${check.brokenAt}`}>
            The log has been changed outside Plenum. Do not rely on it from that entry on.
          </Notice>
        )}
        <LogTable entries={entries.items} timeZone={election.timeZone} />
        <Pager of={entries} />
      </Section>
    </ElectionFrame>
  );
}
