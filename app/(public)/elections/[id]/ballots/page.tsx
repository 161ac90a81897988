import Link from "next/link";
import type { ReactNode } from "react";
import { orNotFound, readQuery, type ElectionProps } from "@/app/_support/load";
import { BallotTable } from "@/components/audit/ballot-table";
import { ContestPicker } from "@/components/elections/contest-picker";
import { TrackerForm } from "@/components/elections/tracker-form";
import { EmptyState, Page, Section } from "@/components/ui/page";
import { Pager } from "@/components/ui/pager";
import { listPublishedBallots } from "@/lib/ballots/published";
import { getPublicElection } from "@/lib/elections";
import { findMyBallot } from "./actions";

export const metadata = { title: "Published ballots" };

export default async function PublishedBallotsPage(props: ElectionProps): Promise<ReactNode> {
  const { id, title, contests, trackers } = await orNotFound(getPublicElection((await props.params).id));
  const query = await readQuery(props);
  const contest = contests.find((other) => other.id === query.contest) ?? contests[0];
  const ballots = await orNotFound(listPublishedBallots(id, contest.id, query.page));
  return (
    <Page
      title="Published ballots"
      caption={
        <Link href={`/elections/${id}`} className="link">
          {title}
        </Link>
      }
    >
      {trackers && (
        <Section card title="Find your ballot">
          <TrackerForm action={findMyBallot.bind(null, id)} contests={contests} />
        </Section>
      )}
      <Section title="Every ballot" lead="They are sorted by their marks, with no name or time.">
        <ContestPicker contests={contests} currentId={contest.id} />
        {ballots.items.length > 0 ? (
          <BallotTable label="Published ballots" ballots={ballots.items} contest={contest} />
        ) : (
          <EmptyState>There are no ballots here.</EmptyState>
        )}
        <Pager of={ballots} query={{ contest: contest.id }} />
      </Section>
    </Page>
  );
}
