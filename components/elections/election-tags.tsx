import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { Tag } from "@/components/ui/tag";
import { messages } from "@/components/vote/messages";
import type { ElectionSummary, PublicElection } from "@/lib/elections/types";
import { STATUS_LABELS } from "./labels";

function statusLabel({ status, voting, countOnly }: PublicElection | ElectionSummary): string {
  if (status === "open" && voting === "not-open") return "Scheduled";
  // The count may be waiting for paper or for trustees.
  return status === "closed" && !countOnly ? "Voting closed" : STATUS_LABELS[status];
}

export function ElectionTags({ election }: { election: PublicElection | ElectionSummary }): ReactNode {
  return (
    <span className="flex flex-wrap gap-2">
      <Tag tone={election.status === "draft" ? "plain" : "accent"}>{statusLabel(election)}</Tag>
      {election.purpose !== "binding" && <Tag tone="caution">{messages.purpose[election.purpose]}</Tag>}
      {election.countOnly && <Tag>Count only</Tag>}
      {"role" in election && election.role === "auditor" && <Tag>You are an auditor</Tag>}
    </span>
  );
}

export function SampleNotice({ election }: { election: PublicElection }): ReactNode {
  if (election.purpose === "rehearsal") {
    return (
      <Notice tone="caution">
        This is a rehearsal. Its voters and ballots are simulated, and its result means nothing.
      </Notice>
    );
  }
  if (election.purpose !== "sample") return null;
  return <Notice tone="caution">This is a sample. Its candidates, voters and ballots are synthetic.</Notice>;
}
