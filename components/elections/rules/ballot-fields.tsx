import type { ReactNode } from "react";
import { BALLOT_LABELS } from "@/components/elections/labels";
import { Choices, NumberField } from "@/components/forms/fields";
import { BALLOT_TYPES } from "@/lib/count/types";

// Shown and hidden by CSS, so that it works without JavaScript.
const SHOWN_FOR = {
  ranked: "group-has-[[value=ranked]:checked]/rules:block",
  rating: "group-has-[[value=rating]:checked]/rules:block",
  cumulative: "group-has-[[value=cumulative]:checked]/rules:block",
};

export function OnlyFor({
  ballot,
  children,
}: {
  ballot: keyof typeof SHOWN_FOR;
  children: ReactNode;
}): ReactNode {
  return <div className={`hidden space-y-6 ${SHOWN_FOR[ballot]}`}>{children}</div>;
}

export function BallotFields({ prefix, fromFile }: { prefix: string; fromFile: boolean }): ReactNode {
  return (
    <>
      <Choices
        type="radio"
        name={`${prefix}ballot`}
        label="Kind of ballot"
        choices={BALLOT_TYPES.map((value) => ({ value, ...BALLOT_LABELS[value] }))}
      />
      <OnlyFor ballot="rating">
        <NumberField
          name={`${prefix}maxScore`}
          label="Highest score"
          hint={`Scores run from 0 up to this. Leave it empty for ${fromFile ? "the highest in the file" : "10"}.`}
        />
      </OnlyFor>
      <OnlyFor ballot="cumulative">
        <NumberField
          name={`${prefix}votes`}
          label="Votes to spread"
          hint="Usually as many as there are seats. A voter may give them all to one candidate."
        />
      </OnlyFor>
      <NumberField
        name={`${prefix}maxMarks`}
        label="Limit on marks (optional)"
        hint="The most candidates that one voter may mark. Leave it empty for no limit."
      />
    </>
  );
}
