"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { FileField, TextField } from "@/components/forms/fields";
import { Form, SubmitButton } from "@/components/forms/form";
import { uploadTo } from "@/components/forms/upload";
import { ButtonLink, ButtonRow } from "@/components/ui/button";
import { AudienceChoice } from "./common-fields";
import { electionPath } from "./labels";
import { RulesEditor } from "./rules/rules-editor";

export function ImportForm(): ReactNode {
  const router = useRouter();
  return (
    <Form action={uploadTo<string>("/admin/import/upload", (id) => router.push(electionPath(id, "results")))}>
      <div className="card space-y-6">
        <FileField name="file" label="Ballot file" hint="A BLT file of up to 200 MB." />
        <TextField
          name="title"
          label="Title (optional)"
          hint="Leave it empty to use the title in the file."
        />
        <RulesEditor fromFile />
        <AudienceChoice saved="officials" />
      </div>
      <ButtonRow>
        <SubmitButton busy="Uploading…">Upload and count</SubmitButton>
        <ButtonLink look="secondary" href="/admin">
          Cancel
        </ButtonLink>
      </ButtonRow>
    </Form>
  );
}
