import type { ReactNode } from "react";
import { ErrorSummary } from "@/components/forms/error-summary";
import { TextField } from "@/components/forms/fields";
import { FormContext, SubmitButton } from "@/components/forms/form";
import { ButtonRow } from "@/components/ui/button";
import { Page } from "@/components/ui/page";
import { messages } from "./messages";
import type { CodeEntry } from "./vote-state";

interface CodeScreenProps {
  entry: CodeEntry;
  pending: boolean;
  aside?: ReactNode;
}

export function CodeScreen({ entry, pending, aside }: CodeScreenProps): ReactNode {
  const text = messages.code;
  return (
    <Page narrow title={text.title} lead={text.lead}>
      <ErrorSummary title={messages.problem} problems={entry.problems} />
      <div className="card space-y-5">
        <FormContext value={{ problems: entry.problems, pending }}>
          <TextField
            name="code"
            label={text.label}
            hint={text.hint}
            defaultValue={entry.typed}
            className="control font-mono sm:text-lg"
            autoCapitalize="characters"
            autoCorrect="off"
            spellCheck={false}
          />
          <ButtonRow>
            <SubmitButton busy={text.busy}>{text.submit}</SubmitButton>
          </ButtonRow>
        </FormContext>
        <p className="text-sm text-muted">{text.lost}</p>
      </div>
      {aside}
    </Page>
  );
}
