import type { ReactNode } from "react";
import { ButtonLink, ButtonRow } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Page, Section } from "@/components/ui/page";
import { PrintButton } from "@/components/ui/print-button";
import { ElectionCaption } from "./election-caption";
import { messages } from "./messages";
import type { Cast, Unavailable } from "./vote-state";

function Keepsake({ children }: { children: string }): ReactNode {
  return (
    <code className="block rounded-md bg-accent-wash p-4 break-all select-all sm:text-lg">{children}</code>
  );
}

export function ReceiptScreen({ cast }: { cast: Cast }): ReactNode {
  const text = messages.receipt;
  return (
    <Page narrow caption={<ElectionCaption election={cast.election} />} title={text.title} lead={text.lead}>
      {cast.setAside && (
        <Notice tone="caution" title={text.setAsideTitle}>
          {text.setAside}
        </Notice>
      )}
      {cast.withdrawn && <Notice title={text.withdrawnTitle(cast.withdrawn)}>{text.withdrawn}</Notice>}
      <Section card title={text.heading} lead={text.meaning}>
        <Keepsake>{cast.receipt}</Keepsake>
      </Section>
      {cast.tracker === null && <Notice tone="caution">{text.trackerLost}</Notice>}
      {cast.tracker && (
        // A printed receipt can be shown to anyone, and a tracker cannot.
        <div className="print:hidden">
          <Section card title={text.trackerHeading} lead={text.trackerMeaning}>
            <Keepsake>{cast.tracker}</Keepsake>
          </Section>
        </div>
      )}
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
  const lead = !closed && state.when ? messages.notOpen.scheduled : text.body;
  return (
    <Page narrow caption={<ElectionCaption election={state.election} />} title={text.title} lead={lead}>
      {state.when && <Notice>{state.when}</Notice>}
      {closed && state.ballotRefused && <Notice tone="danger">{messages.closed.notCast}</Notice>}
      {(closed || state.when) && (
        <ButtonRow>
          <ButtonLink href={`/elections/${state.election.id}`}>{messages.electionPage}</ButtonLink>
        </ButtonRow>
      )}
    </Page>
  );
}
