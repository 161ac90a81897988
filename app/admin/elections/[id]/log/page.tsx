import type { ReactNode } from "react";
import { loadElection, readQuery, titled, type ElectionProps } from "@/app/_support/load";
import { LogTable } from "@/components/audit/log-table";
import { ElectionFrame } from "@/components/elections/election-frame";
import { electionPath } from "@/components/elections/labels";
import { ButtonLink } from "@/components/ui/button";
import { countOf } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import { Pager } from "@/components/ui/pager";
import { ChangeTable } from "@/components/voters/change-table";
import { checkLog, listLog } from "@/lib/audit";
import { listVoterChanges } from "@/lib/voters";

const CHANGES_SHOWN = 5;

export const generateMetadata = titled("Log");

export default async function LogPage(props: ElectionProps): Promise<ReactNode> {
  const { actor, election } = await loadElection(props);
  const { page } = await readQuery(props);
  const [entries, check, changes, flagged] = await Promise.all([
    listLog(actor, election.id, { page }),
    checkLog(actor, election.id),
    listVoterChanges(actor, election.id),
    listVoterChanges(actor, election.id, { flagged: true }),
  ]);
  return (
    <ElectionFrame election={election}>
      {changes.total > 0 && page === 1 && (
        <Section
          title="Changes to the roll since opening"
          lead="Newest first. The log names a voter only by an id, so the addresses are kept here, beside it."
        >
          {flagged.total > 0 && (
            <Notice
              tone="caution"
              title={`${countOf(flagged.total, "change deserves", "changes deserve")} a second look`}
            >
              <ButtonLink look="link" href={electionPath(election.id, "log/roll?show=flagged")}>
                See the flagged changes
              </ButtonLink>
            </Notice>
          )}
          <ChangeTable changes={changes.items.slice(0, CHANGES_SHOWN)} timeZone={election.timeZone} />
          {changes.total > CHANGES_SHOWN && (
            <p>
              <ButtonLink look="link" href={electionPath(election.id, "log/roll")}>
                See all {countOf(changes.total, "change")}
              </ButtonLink>
            </p>
          )}
        </Section>
      )}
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
