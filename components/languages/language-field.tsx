"use client";

import { use, type ReactNode } from "react";
import { SelectField } from "@/components/forms/fields";
import { InstalledLanguages } from "./document";

interface LanguageFieldProps {
  name: string;
  label: string;
  hint?: string;
  defaultValue?: string;
  /** The label of an option that chooses no language. */
  blank?: string;
}

export function LanguageField({ blank, ...field }: LanguageFieldProps): ReactNode {
  const options = use(InstalledLanguages).map(({ code, name, modelTranslated }) => ({
    value: code,
    label: modelTranslated ? `${name} (model-translated)` : name,
  }));
  return <SelectField {...field} options={blank ? [{ value: "", label: blank }, ...options] : options} />;
}
