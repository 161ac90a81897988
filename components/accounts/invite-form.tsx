"use client";

import type { ReactNode } from "react";
import { TextField } from "@/components/forms/fields";
import { Form, SubmitButton } from "@/components/forms/form";
import type { FormAction } from "@/components/forms/form-state";
import { ButtonRow } from "@/components/ui/button";
import { Fingerprint } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";

export interface Invitation {
  email: string;
  link: string | null;
}

export function InviteForm({ action }: { action: FormAction<Invitation> }): ReactNode {
  return (
    <Form action={action} renderResult={(invitation) => <InvitationNotice {...invitation} />}>
      <TextField name="email" label="Auditor’s email address" type="email" autoComplete="off" />
      <ButtonRow>
        <SubmitButton>Invite the auditor</SubmitButton>
      </ButtonRow>
    </Form>
  );
}

function InvitationNotice({ email, link }: Invitation): ReactNode {
  if (!link)
    return (
      <Notice title={`${email} is now an auditor`}>
        They already have an account, and will find this election when they sign in.
      </Notice>
    );
  return (
    <Notice title={`Send this link to ${email}`}>
      <p>It works once, to set a password. Copy it now: Plenum does not send it and cannot show it again.</p>
      <Fingerprint>{link}</Fingerprint>
    </Notice>
  );
}
