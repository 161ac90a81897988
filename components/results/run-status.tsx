import type { ReactNode } from "react";
import { Choices } from "@/components/forms/fields";
import { Form, SubmitButton } from "@/components/forms/form";
import type { FormAction } from "@/components/forms/form-state";
import { AutoRefresh } from "@/components/ui/auto-refresh";
import { ButtonRow } from "@/components/ui/button";
import { countOf, formatNumber } from "@/components/ui/format";
import { Section } from "@/components/ui/page";
import type { ContestView } from "@/lib/elections/types";
import type { RunProgress, RunView } from "@/lib/results/types";
import { nameList } from "./names";

interface RunStatusProps {
  run: RunView;
  contests: readonly ContestView[];
  /** Left out for an auditor. */
  actions?: { retry: FormAction; cancel: FormAction; draw: FormAction };
}

function describeProgress(progress: RunProgress | null): string {
  if (!progress) return "Waiting for the count to start.";
  if (progress.step === "unsealing") {
    return `Opening the envelopes: ${formatNumber(progress.done)} of ${formatNumber(progress.total)}.`;
  }
  const contest = progress.total > 1 ? `Contest ${progress.done + 1} of ${progress.total}. ` : "";
  if (!progress.search) return `${contest}Reading the ballots.`;
  return `${contest}Finding the best winners for ${progress.search.levelName}: ${countOf(progress.search.steps, "step")} so far.`;
}

function RunButton({ action, children }: { action?: FormAction; children: ReactNode }): ReactNode {
  if (!action) return null;
  return (
    <Form action={action}>
      <ButtonRow>
        <SubmitButton look="secondary">{children}</SubmitButton>
      </ButtonRow>
    </Form>
  );
}

export function RunStatus({ run, contests, actions }: RunStatusProps): ReactNode {
  const { progress, draw } = run;
  switch (run.status) {
    case "complete":
      return null;
    case "queued":
    case "running":
      return (
        <Section
          card
          title={run.kind === "vacancy" ? "Filling the vacancy" : "Counting the ballots"}
          lead="This page keeps itself up to date, and the count goes on if you leave it."
        >
          <progress
            aria-label="Progress"
            {...(progress?.step === "unsealing" && { value: progress.done, max: progress.total })}
          />
          <p role="status">{describeProgress(progress)}</p>
          <AutoRefresh seconds={1} />
          <RunButton action={actions?.cancel}>Stop the count</RunButton>
        </Section>
      );
    case "failed":
    case "cancelled":
      return (
        <Section
          card
          title={`The count ${run.kind === "vacancy" ? "for the vacancy " : ""}${run.status === "failed" ? "failed" : "was stopped"}`}
          lead={`${run.error ?? ""} No ballot is lost, and an administrator can start it again.`}
        >
          <RunButton action={actions?.retry}>Count again</RunButton>
        </Section>
      );
    case "awaiting-draw": {
      const candidates = contests.find(({ id }) => id === draw?.contestId)?.candidates ?? [];
      const choices = (draw?.tied ?? []).map((body) => ({
        value: body.join(),
        label: nameList(candidates, body),
      }));
      return (
        <Section
          card
          title={`A tie for ${draw?.levelName} needs a public draw`}
          lead="The count goes on when an administrator enters the outcome, which can be done only once."
        >
          {actions ? (
            <Form action={actions.draw}>
              <Choices type="radio" name="body" label="Who was drawn?" choices={choices} />
              <ButtonRow>
                <SubmitButton>Enter the draw</SubmitButton>
              </ButtonRow>
            </Form>
          ) : (
            choices.map(({ value, label }) => <p key={value}>{label}</p>)
          )}
        </Section>
      );
    }
  }
}
