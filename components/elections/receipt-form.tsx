"use client";

import { useTranslations } from "next-intl";
import { useEffect, useRef, type ReactNode } from "react";
import { TextField } from "@/components/forms/fields";
import { Form, SubmitButton } from "@/components/forms/form";
import type { FormAction } from "@/components/forms/form-state";
import { ButtonRow } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { ReceiptStanding } from "@/lib/ballots/receipts";

const TONES = { "in-box": "info", replaced: "caution", "set-aside": "caution", unknown: "danger" } as const;

export interface CheckedReceipt {
  typed: string;
  standing: ReceiptStanding;
}

export function ReceiptForm({ action }: { action: FormAction<CheckedReceipt> }): ReactNode {
  const t = useTranslations("receipt");
  const field = useRef<HTMLInputElement>(null);
  // A link brings the receipt in its fragment, which reaches no log.
  useEffect(() => {
    const linked = /^#([0-9a-f]{64})$/.exec(location.hash)?.[1];
    if (linked && field.current?.value === "") field.current.value = linked;
  }, []);
  const show = ({ typed, standing }: CheckedReceipt): ReactNode => (
    <Notice tone={TONES[standing]} title={t(`${standing}.title`)}>
      <p>{t(`${standing}.body`)}</p>
      <code className="block text-sm break-all">{typed}</code>
    </Notice>
  );
  return (
    <Form action={action} renderResult={show}>
      <TextField
        ref={field}
        name="receipt"
        label={t("label")}
        hint={t("hint")}
        autoComplete="off"
        spellCheck={false}
      />
      <ButtonRow>
        <SubmitButton busy={t("busy")}>{t("submit")}</SubmitButton>
      </ButtonRow>
    </Form>
  );
}
