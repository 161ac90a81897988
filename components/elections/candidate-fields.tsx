"use client";

import { useRef, useState, type ChangeEvent, type ClipboardEvent, type ReactNode } from "react";
import { FileField, TextArea } from "@/components/forms/fields";
import { failure, type FormState } from "@/components/forms/form-state";
import { uploadTo } from "@/components/forms/upload";
import { Button } from "@/components/ui/button";
import { Disclosure } from "@/components/ui/disclosure";
import { countOf } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { Table } from "@/components/ui/table";
import type { CandidatesRead, ListedCandidate } from "@/lib/elections/types";
import { withDetails } from "./candidate-details";
import { linesOf } from "./rules/fields";

export function CandidateFields({
  prefix,
  saved = [],
}: {
  prefix: string;
  saved?: readonly ListedCandidate[];
}): ReactNode {
  const list = useRef<HTMLTextAreaElement>(null);
  const pasted = useRef<HTMLTextAreaElement>(null);
  const [imported, setImported] = useState<ListedCandidate[]>();
  const [outcome, setOutcome] = useState<FormState<CandidatesRead>>({});
  const [names, setNames] = useState(saved.map(({ name }) => name));

  function fill({ candidates }: CandidatesRead): void {
    const found = candidates.map(({ name }) => name);
    if (list.current) list.current.value = found.join("\n");
    setImported(candidates);
    setNames(found);
  }
  async function read(source: File | string): Promise<void> {
    const data = new FormData();
    data.set(typeof source === "string" ? "list" : "file", source);
    const sending = uploadTo("/admin/candidates", fill)({}, data);
    setOutcome(await sending.catch(() => failure("The server did not answer. Try again.")));
  }
  async function readFile({ target }: ChangeEvent<HTMLInputElement>): Promise<void> {
    if (target.files?.[0]) await read(target.files[0]);
    target.value = "";
  }
  /** Several columns pasted into an empty list would otherwise become long names. */
  function readPastedColumns(event: ClipboardEvent<HTMLTextAreaElement>): void {
    const text = event.clipboardData.getData("text");
    if (!/\S\t+\S/.test(text) || event.currentTarget.value.trim()) return;
    event.preventDefault();
    void read(text);
  }

  const shown = withDetails(names, imported ?? saved);
  return (
    <>
      <TextArea
        name={`${prefix}candidates`}
        label="Candidates"
        hint="One name a line, in the order that they will appear on the ballot."
        rows={8}
        defaultValue={saved.map(({ name }) => name).join("\n")}
        ref={list}
        onChange={({ target }) => setNames(linesOf(target.value))}
        onPaste={readPastedColumns}
      />
      {imported && <input type="hidden" name={`${prefix}details`} value={JSON.stringify(imported)} />}
      <Disclosure summary="Take the candidates from a spreadsheet">
        <p className="text-muted">Use the columns Name, Party and Statement. They replace the list above.</p>
        {/* These two belong to no form, so that saving the draft does not send them. */}
        <FileField
          name={`${prefix}listFile`}
          label="Candidate file"
          hint="Excel (xlsx), CSV or TSV."
          form="none"
          onChange={readFile}
        />
        <TextArea name={`${prefix}listText`} label="Or paste a table" rows={3} form="none" ref={pasted} />
        <Button type="button" look="secondary" onClick={() => read(pasted.current?.value ?? "")}>
          Read the table
        </Button>
      </Disclosure>
      <div aria-live="polite" className="empty:hidden">
        {outcome.problems && (
          <Notice tone="danger" title="The list was not read">
            {outcome.problems
              .slice(0, 3)
              .map(({ message }) => message)
              .join(" ")}
          </Notice>
        )}
        {outcome.result && (
          <Notice title={`${countOf(outcome.result.candidates.length, "candidate")} read`}>
            {outcome.result.warnings.join(" ")}
          </Notice>
        )}
      </div>
      {shown.some(({ party, statement }) => party || statement) && (
        <Table
          label="Parties and statements"
          columns={["Name", "Party", "Statement"]}
          rows={shown.map(({ name, party, statement }) => [name, party, statement])}
        />
      )}
    </>
  );
}
