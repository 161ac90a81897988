import type { ReactNode } from "react";
import { loadAdministered, titled, type ElectionProps } from "@/app/_support/load";
import { invite } from "@/app/admin/elections/[id]/actions";
import { InviteForm } from "@/components/accounts/invite-form";
import { ElectionFrame } from "@/components/elections/election-frame";
import { Section } from "@/components/ui/page";
import { Table } from "@/components/ui/table";
import { listOfficials } from "@/lib/elections";

export const generateMetadata = titled("Auditors");

export default async function PeoplePage(props: ElectionProps): Promise<ReactNode> {
  const { actor, election } = await loadAdministered(props);
  const officials = await listOfficials(actor, election.id);
  return (
    <ElectionFrame election={election}>
      <Section
        card
        title="Invite an auditor"
        lead="An auditor can read the result, the anonymous ballots and the log, and can change nothing."
      >
        <InviteForm action={invite.bind(null, election.id)} />
      </Section>
      <Section title="Who has access">
        <Table
          label="Officials"
          columns={["Email", "Role"]}
          rows={officials.map(({ email, role }) => [email, role === "auditor" ? "Auditor" : "Administrator"])}
        />
      </Section>
    </ElectionFrame>
  );
}
