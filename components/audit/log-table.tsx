import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { formatTime } from "@/components/ui/format";
import { Table } from "@/components/ui/table";
import type { LogAction, LogEntryView } from "@/lib/audit/types";

const ACTIONS: Record<LogAction, string> = {
  "election.created": "Election created",
  "election.edited": "Draft edited",
  "election.opened": "Voting opened",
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
  "vacancy.recorded": "Vacancy recorded",
  "vacancy.filled": "Vacancy filled",
};

function Entry({ entry }: { entry: LogEntryView }): ReactNode {
  return (
    <div className="min-w-0">
      <p className="font-medium">{ACTIONS[entry.action]}</p>
      {entry.reason && <p>Reason: {entry.reason}</p>}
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
