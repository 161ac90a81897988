import type { ReactNode } from "react";
import { ButtonLink, ButtonRow } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Page, Section } from "@/components/ui/page";
import { PrintButton } from "@/components/ui/print-button";
import { ElectionCaption } from "./election-caption";
import { messages } from "./messages";
import type { Cast, Unavailable } from "./vote-state";

export function ReceiptScreen({ cast }: { cast: Cast }): ReactNode {
  const text = messages.receipt;
  return (
    <Page narrow caption={<ElectionCaption election={cast.election} />} title={text.title} lead={text.lead}>
      <Section card title={text.heading} lead={text.meaning}>
        <code className="block rounded-md bg-accent-wash p-4 break-all select-all sm:text-lg">
          {cast.receipt}
        </code>
      </Section>
      <Section title={text.nextHeading} lead={text.next}>
        <ButtonRow>
          <ButtonLink href={`/elections/${cast.election.id}`}>{messages.electionPage}</ButtonLink>
          <PrintButton>{text.print}</PrintButton>
        </ButtonRow>
      </Section>
    </Page>
  );
}

export function UnavailableScreen({ state }: { state: Unavailable }): ReactNode {
  const closed = state.screen === "closed";
  const text = closed ? messages.closed : messages.notOpen;
  return (
    <Page narrow caption={<ElectionCaption election={state.election} />} title={text.title} lead={text.body}>
      {closed && state.ballotRefused && <Notice tone="danger">{messages.closed.notCast}</Notice>}
      {closed && (
        <ButtonRow>
          <ButtonLink href={`/elections/${state.election.id}`}>{messages.electionPage}</ButtonLink>
        </ButtonRow>
      )}
    </Page>
  );
}
