import type { ReactNode } from "react";
import { Choices } from "@/components/forms/fields";
import type { BallotType } from "@/lib/count/types";
import type { Audience } from "@/lib/elections/types";
import { BALLOT_LABELS } from "./labels";

export function BallotChoice({ name, saved = "ranked" }: { name: string; saved?: BallotType }): ReactNode {
  const types = [...new Set<BallotType>(["ranked", "approval", saved])];
  return (
    <Choices
      type="radio"
      name={name}
      label="Kind of ballot"
      defaultValue={saved}
      choices={types.map((value) => ({ value, ...BALLOT_LABELS[value] }))}
    />
  );
}

export function AudienceChoice({ saved }: { saved: Audience }): ReactNode {
  return (
    <Choices
      type="radio"
      name="resultsAudience"
      label="Who can see the certified result"
      defaultValue={saved}
      choices={[
        { value: "public", label: "Anyone with the link" },
        { value: "officials", label: "Only administrators and auditors" },
      ]}
    />
  );
}
