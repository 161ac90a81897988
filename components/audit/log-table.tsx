import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { formatTime } from "@/components/ui/format";
import { Table } from "@/components/ui/table";
import { ChangeFlags } from "@/components/voters/change-flags";
import type { LogAction, LogEntryView } from "@/lib/audit/types";

const ACTIONS: Record<LogAction, string> = {
  "election.created": "Election created",
  "election.edited": "Draft edited",
  "election.opened": "Voting opened",
  "voting.started": "Voting began at the scheduled time",
  "election.closed": "Voting closed",
  "election.certified": "Result certified",
  "auditor.invited": "Auditor invited",
  "voters.added": "Voters added",
  "voter.removed": "Voter removed",
  "codes.exported": "Voting codes shown or downloaded",
  "ballots.imported": "Ballot file uploaded",
  "ballots.exported": "Ballots downloaded",
  "results.exported": "Result downloaded",
  "ballots.unsealed": "Envelopes opened",
  "count.restarted": "Count started again",
  "count.cancelled": "Count stopped",
  "count.failed": "Count failed",
  "count.completed": "Count completed",
  "draw.refused": "The body entered for a draw had not tied",
  "draw.entered": "Public draw entered",
  "election.copied": "Draft copied from an earlier election",
  "election.rehearsed": "Rehearsal made from this draft",
  "schedule.set": "Schedule set",
  "closing.extended": "Closing time extended",
  "candidate.withdrawn": "Candidate withdrawn",
  "official.invited": "Official invited",
  "official.removed": "Official removed",
  "voter.edited": "Voter’s entry corrected",
  "code.replaced": "Voting code replaced",
  "letters.printed": "Voters’ letters printed",
  "mail.queued": "Email sent to voters",
  "paper.entered": "Paper ballots entered",
  "paper.voided": "Batch of paper ballots voided",
  "paper.marked": "Voter marked as voting on paper",
  "paper.unmarked": "Mark of voting on paper removed",
  "paper.completed": "All paper ballots declared in",
  "trustees.appointed": "Trustees appointed",
  "trustee.collected": "Trustee collected their share",
  "trustee.confirmed": "Trustee proved that they hold their share",
  "trustee.returned": "Trustee returned their share",
  "trustee.refused": "A wrong share was refused",
  "trustee.relinked": "Trustee given a new link",
  "vacancy.previewed": "Vacancy previewed",
  "vacancy.recorded": "Vacancy recorded",
  "vacancy.filled": "Vacancy filled",
};

function Entry({ entry }: { entry: LogEntryView }): ReactNode {
  return (
    <div className="min-w-0">
      <p className="font-medium">{ACTIONS[entry.action]}</p>
      {entry.reason && <p>Reason: {entry.reason}</p>}
      <ChangeFlags flags={entry.details.flags} />
      <div className="text-sm">
        <Disclosure summary="Details">
          <pre className="break-all whitespace-pre-wrap">
            {JSON.stringify({ ...entry.details, hash: entry.hash }, null, 2)}
          </pre>
        </Disclosure>
      </div>
    </div>
  );
}

export function LogTable({
  entries,
  timeZone,
}: {
  entries: readonly LogEntryView[];
  timeZone: string;
}): ReactNode {
  return (
    <Table
      label="Log"
      columns={["Entry", "When", "Who", "What"]}
      rows={entries.map((entry) => [
        entry.sequence,
        <span key="when" className="sm:whitespace-nowrap">
          {formatTime(entry.at, timeZone)}
        </span>,
        <span key="who" className="md:whitespace-nowrap">
          {entry.actor ?? "The server"}
        </span>,
        <Entry key="what" entry={entry} />,
      ])}
    />
  );
}
