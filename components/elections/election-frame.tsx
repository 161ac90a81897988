import type { ReactNode } from "react";
import { Page } from "@/components/ui/page";
import { Tabs } from "@/components/ui/tabs";
import type { ElectionView } from "@/lib/elections/types";
import { ElectionTags } from "./election-tags";
import { electionPath } from "./labels";

/** The heading and tabs around each of an election's pages. */
export function ElectionFrame({
  election,
  children,
}: {
  election: ElectionView;
  children: ReactNode;
}): ReactNode {
  const administers = election.role === "administrator";
  const hasRoll = administers && !election.countOnly;
  const hasClosed = election.status !== "draft" && election.status !== "open";
  const hasTrustees = election.trusteeThreshold !== null || (hasRoll && election.status === "draft");
  const tabs = [
    { page: "", label: "Overview", shown: true },
    { page: "edit", label: "Set-up", shown: administers && election.status === "draft" },
    { page: "schedule", label: "Schedule", shown: hasRoll && !hasClosed },
    { page: "voters", label: "Voters", shown: hasRoll },
    { page: "codes", label: "Codes", shown: hasRoll && !hasClosed },
    { page: "mail", label: "Mail", shown: hasRoll },
    { page: "paper", label: "Paper", shown: election.acceptsPaper && election.status !== "draft" },
    { page: "trustees", label: "Trustees", shown: hasTrustees },
    { page: "results", label: "Results", shown: hasClosed },
    { page: "ballots", label: "Ballots", shown: hasClosed },
    { page: "audit", label: "Audit", shown: hasClosed },
    { page: "people", label: "People", shown: administers },
    { page: "log", label: "Log", shown: true },
  ];
  return (
    <Page caption={<ElectionTags election={election} />} title={election.title}>
      <div className="-mt-3 print:hidden">
        <Tabs
          label="Election"
          tabs={tabs
            .filter(({ shown }) => shown)
            .map(({ page, label }) => ({ href: electionPath(election.id, page), label }))}
        />
      </div>
      {children}
    </Page>
  );
}
