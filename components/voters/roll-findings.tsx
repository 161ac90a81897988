"use client";

import { useState, type ReactNode } from "react";
import { Button, ButtonRow } from "@/components/ui/button";
import { countOf, formatList, formatNumber } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { Table } from "@/components/ui/table";
import type { RollPreview, RollProblem, RollReport } from "@/lib/voters/types";
import { FIELD_LABELS, fieldsInUse } from "./labels";

const ROWS_A_PAGE = 100;

function SkippedRows({ title, rows }: { title: string; rows: readonly RollProblem[] }): ReactNode {
  const [asked, setStart] = useState(0);
  if (rows.length === 0) return null;
  const start = asked < rows.length ? asked : 0;
  const end = Math.min(start + ROWS_A_PAGE, rows.length);
  return (
    <div className="space-y-2">
      <h3>{title}</h3>
      {rows.length > ROWS_A_PAGE && (
        <ButtonRow>
          <p className="grow text-muted">
            {formatNumber(start + 1)} to {formatNumber(end)}
          </p>
          {start > 0 && (
            <Button type="button" look="secondary" onClick={() => setStart(start - ROWS_A_PAGE)}>
              Earlier rows
            </Button>
          )}
          {end < rows.length && (
            <Button type="button" look="secondary" onClick={() => setStart(end)}>
              Later rows
            </Button>
          )}
        </ButtonRow>
      )}
      <Table
        label={title}
        columns={["Line", "Row", "Why"]}
        rows={rows.slice(start, end).map(({ line, text, reason }) => [line, text, reason])}
      />
    </div>
  );
}

function Findings({ duplicates, rejected, ignoredColumns, warnings }: Omit<RollReport, "added">): ReactNode {
  return (
    <>
      {ignoredColumns.length > 0 && <p>Columns not used: {formatList(ignoredColumns)}.</p>}
      {warnings.length > 0 && (
        <Notice tone="caution" title="Check the roll">
          {warnings.map((warning) => (
            <p key={warning}>{warning}</p>
          ))}
        </Notice>
      )}
      <SkippedRows title={`${countOf(rejected.length, "row")} rejected`} rows={rejected} />
      <SkippedRows title={`${countOf(duplicates.length, "duplicate")} skipped`} rows={duplicates} />
    </>
  );
}

export function ImportOutcome({ report }: { report: RollReport }): ReactNode {
  const isClean = report.added > 0 && report.rejected.length === 0;
  return (
    <>
      <Notice tone={isClean ? "info" : "caution"} title={`${countOf(report.added, "voter")} added`} />
      <Findings {...report} />
    </>
  );
}

export function ImportPreview({
  preview,
  children,
}: {
  preview: RollPreview;
  children: ReactNode;
}): ReactNode {
  const { toAdd, withoutEmail, columns, firstRows } = preview;
  const hasPost = firstRows.some(({ postalAddress }) => postalAddress);
  const fields = [
    "name",
    "email",
    ...(hasPost ? ["postalAddress" as const] : []),
    ...fieldsInUse(firstRows),
  ] as const;
  const readings = columns.map(({ heading, field }) => `“${heading}” as ${FIELD_LABELS[field]}`);
  return (
    <>
      <Notice tone="plain" title={`${countOf(toAdd, "voter")} to add. Nothing is saved yet.`}>
        {withoutEmail > 0 && <p>{countOf(withoutEmail, "has", "have")} no email address.</p>}
        <p>{readings.length > 0 ? `Columns read: ${formatList(readings)}.` : "The list has no headings."}</p>
      </Notice>
      {firstRows.length > 0 && (
        <div className="space-y-2">
          <h3>The first rows</h3>
          <Table
            label="The first rows"
            columns={["Line", ...fields.map((field) => FIELD_LABELS[field])]}
            rows={firstRows.map((row) => [row.line, ...fields.map((field) => row[field])])}
          />
        </div>
      )}
      <Findings {...preview} />
      {children}
    </>
  );
}
