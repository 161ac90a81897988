import type { ReactNode } from "react";
import { NumberField, TextField } from "@/components/forms/fields";
import { SubmitButton } from "@/components/forms/form";
import { ButtonRow } from "@/components/ui/button";
import { countOf } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import type { EnteredBatch } from "@/lib/ballots/batches/types";
import type { ContestView } from "@/lib/elections/types";

export interface BatchProps {
  contest: ContestView;
  /** The weights on the roll. */
  weights: number[];
}

export function BatchHead({ contest, weights }: BatchProps): ReactNode {
  return (
    <>
      <input type="hidden" name="contestId" value={contest.id} />
      <TextField
        name="label"
        label="Batch name"
        hint="Write the same name on the bundle, such as “Town hall, box 2”."
        autoComplete="off"
      />
      {weights.length > 1 ? (
        <NumberField
          name="weight"
          label="Weight of each ballot"
          hint="Ballots of another weight go in another batch."
        />
      ) : (
        <input type="hidden" name="weight" value={weights[0]} />
      )}
    </>
  );
}

export function BatchFoot({ waiting }: { waiting?: boolean }): ReactNode {
  return (
    <>
      <TextField
        name="reason"
        label="Reason"
        hint="It goes in the log, where auditors read it."
        defaultValue="Ballots received on paper"
      />
      <ButtonRow>
        <SubmitButton busy="Sealing…" waiting={waiting}>
          Seal the batch
        </SubmitButton>
      </ButtonRow>
    </>
  );
}

export function sealedNotice({ label, ballotCount }: EnteredBatch): ReactNode {
  return (
    <Notice title={`The batch “${label}” is sealed, with ${countOf(ballotCount, "ballot")}.`}>
      Enter the next batch, or mark the voters who cast these ballots.
    </Notice>
  );
}
