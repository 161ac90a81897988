import { useFormatter, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button, ButtonLink, ButtonRow } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Page, Section } from "@/components/ui/page";
import { PrintButton } from "@/components/ui/print-button";
import { ElectionCaption } from "./election-caption";
import { Problems } from "./problems";
import type { Cast, Interrupted, Unavailable } from "./vote-state";

function Keepsake({ children }: { children: string }): ReactNode {
  return (
    <code className="block rounded-md bg-accent-wash p-4 break-all select-all sm:text-lg">{children}</code>
  );
}

export function ReceiptScreen({ cast }: { cast: Cast }): ReactNode {
  const t = useTranslations("vote.receipt");
  const common = useTranslations("vote");
  const format = useFormatter();
  return (
    <Page narrow caption={<ElectionCaption election={cast.election} />} title={t("title")} lead={t("lead")}>
      {cast.setAside && (
        <Notice tone="caution" title={t("setAsideTitle")}>
          {t("setAside")}
        </Notice>
      )}
      {cast.withdrawn && (
        <Notice
          title={t("withdrawnTitle", { names: format.list(cast.withdrawn), count: cast.withdrawn.length })}
        >
          {t("withdrawn")}
        </Notice>
      )}
      <Section card title={t("heading")} lead={t("meaning")}>
        <Keepsake>{cast.receipt}</Keepsake>
      </Section>
      {cast.tracker === null && <Notice tone="caution">{t("trackerLost")}</Notice>}
      {cast.tracker && (
        // A printed receipt can be shown to anyone, and a tracker cannot.
        <div className="print:hidden">
          <Section card title={t("trackerHeading")} lead={t("trackerMeaning")}>
            <Keepsake>{cast.tracker}</Keepsake>
          </Section>
        </div>
      )}
      <Section title={t("nextHeading")} lead={t("next")}>
        <ButtonRow>
          <ButtonLink href={`/elections/${cast.election.id}`}>{common("electionPage")}</ButtonLink>
          <ButtonLink look="secondary" href={`/elections/${cast.election.id}/receipt#${cast.receipt}`}>
            {t("check")}
          </ButtonLink>
          <PrintButton>{t("print")}</PrintButton>
        </ButtonRow>
      </Section>
    </Page>
  );
}

export function InterruptedScreen({ state }: { state: Interrupted }): ReactNode {
  const t = useTranslations("vote.interrupted");
  return (
    <Page narrow title={t("title")} lead={t("lead")}>
      <Problems problems={state.problems} />
      {[...new URLSearchParams(state.fields)].map(([name, value], index) => (
        <input key={index} type="hidden" name={name} value={value} />
      ))}
      <Button>{t("retry")}</Button>
    </Page>
  );
}

export function UnavailableScreen({ state }: { state: Unavailable }): ReactNode {
  const closed = state.screen === "closed";
  const t = useTranslations("vote");
  const lead = t(closed ? "closed.body" : state.when ? "notOpen.scheduled" : "notOpen.body");
  return (
    <Page
      narrow
      caption={<ElectionCaption election={state.election} />}
      title={t(closed ? "closed.title" : "notOpen.title")}
      lead={lead}
    >
      {state.when && <Notice>{state.when}</Notice>}
      {closed && state.ballotRefused && <Notice tone="danger">{t("closed.notCast")}</Notice>}
      {(closed || state.when) && (
        <ButtonRow>
          <ButtonLink href={`/elections/${state.election.id}`}>{t("electionPage")}</ButtonLink>
        </ButtonRow>
      )}
    </Page>
  );
}
