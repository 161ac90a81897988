import type { ReactNode } from "react";
import { ButtonLink, ButtonRow } from "@/components/ui/button";
import { Section } from "@/components/ui/page";
import type { PublicElection } from "@/lib/elections/types";
import { Timetable } from "./schedule/timetable";

/** What the public sees while there is no published result. */
export function PublicStatus({ election, now }: { election: PublicElection; now: Date }): ReactNode {
  const outlook =
    election.resultsAudience === "public"
      ? "The result will appear here once it has been counted and certified."
      : "The result is not published here. Ask the election office for it.";
  const byMail = election.codeDelivery === "mail";
  if (election.voting === "closed") return <Section card title="Voting has closed" lead={outlook} />;
  if (election.voting === "not-open") {
    const lead = byMail ? "Invitations go out by email when it starts." : "You will need your voting code.";
    return (
      <Section card title="Voting has not started" lead={lead}>
        <Timetable election={election} now={now} />
      </Section>
    );
  }
  return (
    <Section card title="Voting is open" lead={`You need the voting code that you were sent. ${outlook}`}>
      <Timetable election={election} now={now} />
      <ButtonRow>
        <ButtonLink href="/vote">Cast your vote</ButtonLink>
        {byMail && (
          <ButtonLink look="secondary" href={`/elections/${election.id}/link`}>
            Get your voting link again
          </ButtonLink>
        )}
      </ButtonRow>
    </Section>
  );
}
