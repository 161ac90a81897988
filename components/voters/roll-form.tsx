"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { electionPath } from "@/components/elections/labels";
import { FileField, TextArea, TextField } from "@/components/forms/fields";
import { Form, SubmitButton } from "@/components/forms/form";
import { uploadTo } from "@/components/forms/upload";
import { ButtonRow } from "@/components/ui/button";
import { countOf, formatList, formatNumber } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { Table } from "@/components/ui/table";
import type { RollProblem, RollReport } from "@/lib/voters/types";

const PROBLEMS_SHOWN = 1000;

export function RollForm({
  electionId,
  needsReason,
}: {
  electionId: string;
  needsReason: boolean;
}): ReactNode {
  const router = useRouter();
  const action = uploadTo<RollReport>(electionPath(electionId, "voters/upload"), () => router.refresh());
  return (
    <Form action={action} renderResult={(report) => <RollOutcome report={report} />}>
      <TextArea
        name="list"
        label="Paste a list"
        hint="One voter a line: a name, an email address, or both with a comma between."
        rows={5}
      />
      <FileField
        name="file"
        label="Or upload a file"
        hint="An Excel (xlsx), CSV or TSV file, with columns such as Name and Email."
      />
      {needsReason && (
        <TextField
          name="reason"
          label="Reason"
          hint="Voting is open, so the log records why voters were added."
        />
      )}
      <ButtonRow>
        <SubmitButton busy="Adding…">Add to the roll</SubmitButton>
      </ButtonRow>
    </Form>
  );
}

function RollOutcome({ report }: { report: RollReport }): ReactNode {
  const { added, duplicates, rejected, ignoredColumns, warnings } = report;
  return (
    <>
      <Notice
        tone={added === 0 || rejected.length > 0 ? "caution" : "info"}
        title={`${countOf(added, "voter")} added`}
      >
        {ignoredColumns.length > 0 && `Columns not used: ${formatList(ignoredColumns)}.`}
      </Notice>
      {warnings.length > 0 && (
        <Notice tone="caution" title="Check the roll">
          {warnings.join(" ")}
        </Notice>
      )}
      <SkippedRows title={`${countOf(rejected.length, "row")} rejected`} rows={rejected} />
      <SkippedRows title={`${countOf(duplicates.length, "duplicate")} skipped`} rows={duplicates} />
    </>
  );
}

function SkippedRows({ title, rows }: { title: string; rows: readonly RollProblem[] }): ReactNode {
  if (rows.length === 0) return null;
  return (
    <div className="space-y-2">
      <h3>{title}</h3>
      <Table
        label={title}
        columns={["Line", "Row", "Why"]}
        rows={rows.slice(0, PROBLEMS_SHOWN).map(({ line, text, reason }) => [line, text, reason])}
      />
      {rows.length > PROBLEMS_SHOWN && (
        <p className="text-muted">The first {formatNumber(PROBLEMS_SHOWN)} are shown.</p>
      )}
    </div>
  );
}
