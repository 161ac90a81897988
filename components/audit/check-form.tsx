"use client";

import type { ReactNode } from "react";
import { Form, SubmitButton } from "@/components/forms/form";
import type { FormAction } from "@/components/forms/form-state";
import { ButtonRow } from "@/components/ui/button";
import type { RecordReport } from "@/lib/record/types";
import { RecordReportView } from "./record-report";

export function CheckForm({ action }: { action: FormAction<RecordReport> }): ReactNode {
  return (
    <Form action={action} renderResult={(report) => <RecordReportView report={report} />}>
      <ButtonRow>
        <SubmitButton busy="Checking…">Check everything</SubmitButton>
      </ButtonRow>
    </Form>
  );
}
