import type { ReactNode } from "react";
import { ButtonLink, ButtonRow } from "@/components/ui/button";
import { Section } from "@/components/ui/page";
import type { PublicElection } from "@/lib/elections/types";

/** What the public sees while there is no published result. */
export function PublicStatus({ election }: { election: PublicElection }): ReactNode {
  const outlook =
    election.resultsAudience === "public"
      ? "The result will appear here once it has been counted and certified."
      : "The result is not published here. Ask the election office for it.";
  if (election.status !== "open") return <Section card title="Voting has closed" lead={outlook} />;
  return (
    <Section card title="Voting is open" lead={`You need the voting code that you were sent. ${outlook}`}>
      <ButtonRow>
        <ButtonLink href="/vote">Cast your vote</ButtonLink>
      </ButtonRow>
    </Section>
  );
}
