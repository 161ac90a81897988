import type { ReactNode } from "react";
import { loadAdministered, readQuery, titled, type ElectionProps } from "@/app/_support/load";
import { removeFromRoll } from "@/app/admin/elections/[id]/actions";
import { ElectionFrame } from "@/components/elections/election-frame";
import { electionPath } from "@/components/elections/labels";
import { Button, ButtonLink, ButtonRow } from "@/components/ui/button";
import { countOf } from "@/components/ui/format";
import { EmptyState, Section } from "@/components/ui/page";
import { Pager } from "@/components/ui/pager";
import { RollForm } from "@/components/voters/roll-form";
import { VoterTable } from "@/components/voters/voter-table";
import { listVoters } from "@/lib/voters";

export const generateMetadata = titled("Voters");

export default async function VotersPage(props: ElectionProps): Promise<ReactNode> {
  const { actor, election } = await loadAdministered(props);
  const { id, status, turnout } = election;
  const { page, search } = await readQuery(props);
  const voters = await listVoters(actor, id, { page, search });
  const takesVoters = status === "draft" || status === "open";
  return (
    <ElectionFrame election={election}>
      {takesVoters && (
        <Section card title="Add voters">
          <RollForm electionId={id} needsReason={status === "open"} />
        </Section>
      )}
      <Section title="The roll" lead={turnout.voters > 0 && `${countOf(turnout.voters, "voter")} in all.`}>
        {turnout.voters > 0 && (
          <div className="flex flex-col justify-between gap-3 md:flex-row">
            {takesVoters && (
              <ButtonRow>
                <ButtonLink href={electionPath(id, "codes")}>Next: get the voting codes</ButtonLink>
              </ButtonRow>
            )}
            <form role="search" className="flex gap-2 print:hidden">
              <input
                type="search"
                name="search"
                aria-label="Name or email"
                placeholder="Name or email"
                defaultValue={search}
                className="control min-w-0"
              />
              <Button look="secondary">Search</Button>
            </form>
          </div>
        )}
        {voters.items.length > 0 ? (
          <VoterTable
            voters={voters.items}
            removal={status === "draft" ? (voterId) => removeFromRoll.bind(null, id, voterId) : undefined}
          />
        ) : (
          <EmptyState>{turnout.voters > 0 ? "No voter matches." : "Nobody is on the roll yet."}</EmptyState>
        )}
        <Pager of={voters} query={{ search }} />
      </Section>
    </ElectionFrame>
  );
}
