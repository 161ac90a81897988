"use client";

import type { ReactNode } from "react";
import { NumberField, SelectField, TextArea, TextField } from "@/components/forms/fields";
import { Form, SubmitButton } from "@/components/forms/form";
import type { FormAction } from "@/components/forms/form-state";
import { LanguageField } from "@/components/languages/language-field";
import { ButtonRow } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { RollVoter } from "@/lib/voters/types";
import { FIELD_LABELS } from "./labels";

interface ChangeProps {
  action: FormAction<string>;
  isOpen: boolean;
}

const confirm = (message: string): ReactNode => <Notice>{message}</Notice>;

export function ReasonField({
  name = "reason",
  label = "Reason",
}: {
  name?: string;
  label?: string;
}): ReactNode {
  return (
    <TextField
      name={name}
      label={label}
      hint="Voting is open, so the log keeps your reason for good. Leave names and addresses out of it."
    />
  );
}

interface VoterFormProps extends ChangeProps {
  voter?: RollVoter;
  /** The groups to choose from, where a slip in typing one could not be mended. */
  groups?: string[];
}

/** Adds a voter, or edits the one given. Once voting is open, only an entry's addresses can change. */
export function VoterForm({ action, isOpen, voter, groups = [] }: VoterFormProps): ReactNode {
  const isFrozen = isOpen && voter !== undefined;
  const field = (name: keyof RollVoter): { name: string; label: string; defaultValue: string } => ({
    name,
    label: FIELD_LABELS[name],
    defaultValue: String(voter?.[name] ?? ""),
  });
  return (
    <Form action={action} renderResult={confirm}>
      {!isFrozen && <TextField {...field("name")} autoComplete="off" />}
      <TextField
        {...field("email")}
        type="email"
        autoComplete="off"
        hint="Leave it empty for a postal voter."
      />
      <TextArea {...field("postalAddress")} rows={3} />
      {!isFrozen && (
        <div className="grid gap-6 sm:grid-cols-3">
          <TextField {...field("reference")} hint="Such as a membership number." />
          {groups.length > 0 ? (
            <SelectField
              {...field("group")}
              hint="It cannot be changed later."
              options={["", ...groups].map((value) => ({ value, label: value || "None" }))}
            />
          ) : (
            <TextField {...field("group")} hint="Such as a ward." />
          )}
          <NumberField {...field("weight")} hint="1 if left empty." />
        </div>
      )}
      {!isFrozen && (
        <LanguageField {...field("language")} hint="Of their mail and letter." blank="The election’s" />
      )}
      {isOpen && <ReasonField />}
      <ButtonRow>
        <SubmitButton busy="Saving…">{voter ? "Save the entry" : "Add the voter"}</SubmitButton>
      </ButtonRow>
    </Form>
  );
}

export function NewCodeForm({ action, isOpen, children }: ChangeProps & { children: ReactNode }): ReactNode {
  return (
    <Form action={action} renderResult={confirm}>
      {isOpen && <ReasonField name="codeReason" label="Reason for a new code" />}
      <ButtonRow>
        <SubmitButton look="danger" busy="Replacing…">
          Replace the code
        </SubmitButton>
        {children}
      </ButtonRow>
    </Form>
  );
}
