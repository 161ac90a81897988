import type { ReactNode } from "react";
import { Form, SubmitButton } from "@/components/forms/form";
import type { FormAction } from "@/components/forms/form-state";
import { Table } from "@/components/ui/table";
import type { VoterView } from "@/lib/voters/types";

interface VoterTableProps {
  voters: readonly VoterView[];
  /** Given while voters can still be removed. */
  removal?: (voterId: string) => FormAction;
}

export function VoterTable({ voters, removal }: VoterTableProps): ReactNode {
  const extras = (["reference", "group"] as const).filter((key) => voters.some((voter) => voter[key]));
  const weighted = voters.some(({ weight }) => weight !== 1);
  const lastCell = (voter: VoterView): ReactNode => {
    if (!removal) return voter.voted ? "Yes" : "No";
    return (
      <Form key={voter.id} action={removal(voter.id)}>
        <SubmitButton look="link">
          Remove<span className="sr-only"> {voter.name ?? voter.email ?? voter.reference}</span>
        </SubmitButton>
      </Form>
    );
  };
  return (
    <Table
      label="Voters"
      columns={[
        "Name",
        "Email",
        ...extras.map((key) => (key === "group" ? "Group" : "Ref.")),
        ...(weighted ? ["Weight"] : []),
        removal ? "Action" : "Voted",
      ]}
      rows={voters.map((voter) => [
        voter.name,
        voter.email,
        ...extras.map((key) => voter[key]),
        ...(weighted ? [voter.weight] : []),
        lastCell(voter),
      ])}
    />
  );
}
