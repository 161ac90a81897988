"use client";

import type { ReactNode } from "react";
import { Form, SubmitButton } from "@/components/forms/form";
import type { FormAction } from "@/components/forms/form-state";
import { ButtonRow, type ButtonLook } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";

interface SendFormProps {
  /** Answers with a sentence that says what it did. */
  action: FormAction<string>;
  /** Without one there is no button, and the last answer stays on the page. */
  label: string | false;
  busy?: string;
  look?: ButtonLook;
  children?: ReactNode;
}

export function SendForm({ action, label, busy = "Sending…", look, children }: SendFormProps): ReactNode {
  return (
    <Form action={action} renderResult={(outcome) => <Notice>{outcome}</Notice>}>
      {children}
      {label && (
        <ButtonRow>
          <SubmitButton look={look} busy={busy}>
            {label}
          </SubmitButton>
        </ButtonRow>
      )}
    </Form>
  );
}
