import Link from "next/link";
import type { ReactNode } from "react";
import { loadElection, titled, type ElectionProps } from "@/app/_support/load";
import { ContestSummary } from "@/components/elections/contest-summary";
import { ElectionFrame } from "@/components/elections/election-frame";
import { ElectionRecord } from "@/components/elections/election-record";
import { SampleNotice } from "@/components/elections/election-tags";
import { electionPath } from "@/components/elections/labels";
import { NextStep } from "@/components/elections/next-step";
import { ElectionPitfalls } from "@/components/elections/rules/pitfall-notice";
import { StageTrack } from "@/components/elections/stage-track";

export const generateMetadata = titled("Overview");

export default async function OverviewPage(props: ElectionProps): Promise<ReactNode> {
  const { election } = await loadElection(props);
  const isDraft = election.status === "draft";
  return (
    <ElectionFrame election={election}>
      <StageTrack election={election} />
      <SampleNotice election={election} />
      <NextStep election={election} />
      {isDraft && <ElectionPitfalls election={election} />}
      {election.contests.map((contest) => (
        <ContestSummary key={contest.id} contest={contest} named={election.contests.length > 1} />
      ))}
      {!isDraft && <ElectionRecord election={election} />}
      <div className="flex flex-wrap justify-between gap-4 print:hidden">
        {!isDraft && (
          <Link href={`/elections/${election.id}`} className="link">
            See the public page
          </Link>
        )}
        {election.deletable && election.role === "administrator" && (
          <Link href={electionPath(election.id, "confirm/delete")} className="link">
            Delete this election
          </Link>
        )}
      </div>
    </ElectionFrame>
  );
}
