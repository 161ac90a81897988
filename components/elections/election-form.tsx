import type { ReactNode } from "react";
import { SelectField, TextArea, TextField } from "@/components/forms/fields";
import { Form, SubmitButton } from "@/components/forms/form";
import type { FormAction } from "@/components/forms/form-state";
import { ButtonLink, ButtonRow } from "@/components/ui/button";
import { Section } from "@/components/ui/page";
import type { ContestView, ElectionView } from "@/lib/elections/types";
import { CandidateFields } from "./candidate-fields";
import { AudienceChoice } from "./common-fields";
import { electionPath } from "./labels";
import { fieldsOf } from "./rules/fields";
import { RulesEditor } from "./rules/rules-editor";

export function ElectionForm({ action, saved }: { action: FormAction; saved?: ElectionView }): ReactNode {
  const timeZone = saved?.timeZone ?? Intl.DateTimeFormat().resolvedOptions().timeZone;
  const timeZones = [...new Set([timeZone, "UTC", ...Intl.supportedValuesOf("timeZone")])].sort();
  const contests = saved?.contests ?? [undefined];
  return (
    <Form action={action}>
      <Section card title="The election">
        <TextField
          name="title"
          label="Title"
          hint="Voters see it at the top of their ballot."
          defaultValue={saved?.title}
        />
        <TextArea
          name="description"
          label="Description (optional)"
          hint="Shown on the election’s public page."
          rows={2}
          defaultValue={saved?.description}
        />
        <SelectField
          name="timeZone"
          label="Time zone"
          options={timeZones.map((value) => ({ value, label: value.replaceAll("_", " ") }))}
          defaultValue={timeZone}
        />
        <AudienceChoice saved={saved?.resultsAudience ?? "public"} />
      </Section>
      {contests.map((contest, index) => (
        <ContestFields
          key={index}
          prefix={`contests.${index}`}
          saved={contest}
          named={contests.length > 1 || contest?.title !== saved?.title}
        />
      ))}
      <ButtonRow>
        <SubmitButton busy="Saving…">Save the draft</SubmitButton>
        <ButtonLink look="secondary" href={saved ? electionPath(saved.id) : "/admin"}>
          Cancel
        </ButtonLink>
      </ButtonRow>
    </Form>
  );
}

function ContestFields({
  prefix,
  saved,
  named,
}: {
  prefix: string;
  saved?: ContestView;
  named: boolean;
}): ReactNode {
  return (
    <Section card title={named && saved ? saved.title : "The ballot"}>
      {named && <TextField name={`${prefix}.title`} label="Contest" defaultValue={saved?.title} />}
      <CandidateFields prefix={`${prefix}.`} saved={saved?.candidates} />
      <RulesEditor prefix={`${prefix}.`} initial={saved && fieldsOf(saved, saved.candidates)} />
    </Section>
  );
}
