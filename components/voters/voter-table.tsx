import Link from "next/link";
import type { ReactNode } from "react";
import { electionPath } from "@/components/elections/labels";
import { Form, SubmitButton } from "@/components/forms/form";
import type { FormAction } from "@/components/forms/form-state";
import { Table } from "@/components/ui/table";
import type { VoterView } from "@/lib/voters/types";
import { deliveryInWords, FIELD_LABELS, fieldsInUse, votedInWords, voterLabel } from "./labels";

interface VoterTableProps {
  electionId: string;
  voters: readonly VoterView[];
  /** Given while voters can still be removed. */
  removal?: (voterId: string) => FormAction;
}

function Contact({ voter: { email, postalAddress, delivery } }: { voter: VoterView }): ReactNode {
  if (!email) return <span className="text-muted">{postalAddress ?? "No address"}</span>;
  const tone = delivery?.status === "failed" ? "font-semibold text-danger" : "text-muted";
  return (
    <span>
      {email} {delivery && <span className={`block text-sm ${tone}`}>{deliveryInWords(delivery)}</span>}
    </span>
  );
}

export function VoterTable({ electionId, voters, removal }: VoterTableProps): ReactNode {
  const extras = fieldsInUse(voters);
  const lastCell = (voter: VoterView): ReactNode => {
    if (!removal) return votedInWords(voter);
    return (
      <Form key={voter.id} action={removal(voter.id)}>
        <SubmitButton look="link">
          Remove<span className="sr-only"> {voterLabel(voter)}</span>
        </SubmitButton>
      </Form>
    );
  };
  return (
    <Table
      label="Voters"
      columns={[
        "Voter",
        "Address",
        ...extras.map((field) => FIELD_LABELS[field]),
        removal ? "Action" : "Voted",
      ]}
      rows={voters.map((voter) => [
        <Link
          key="voter"
          prefetch={false}
          href={electionPath(electionId, `voters/${voter.id}`)}
          className="link"
        >
          {voterLabel(voter)}
        </Link>,
        <Contact key="contact" voter={voter} />,
        ...extras.map((field) => voter[field]),
        lastCell(voter),
      ])}
    />
  );
}
