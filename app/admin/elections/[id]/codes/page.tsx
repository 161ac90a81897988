import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { loadAdministered, titled, type ElectionProps } from "@/app/_support/load";
import { showCodes } from "@/app/admin/elections/[id]/actions";
import { ElectionFrame } from "@/components/elections/election-frame";
import { electionPath } from "@/components/elections/labels";
import { NextStep } from "@/components/elections/next-step";
import { ButtonLink, ButtonRow } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import { CodesForm } from "@/components/voters/codes-form";
import { baseUrl } from "@/lib/platform/config";

export const generateMetadata = titled("Voting codes");

export default async function CodesPage(props: ElectionProps): Promise<ReactNode> {
  const { election } = await loadAdministered(props);
  const { id, status, turnout } = election;
  if (status !== "draft" && status !== "open") redirect(electionPath(id));
  if (turnout.voters === 0) {
    return (
      <ElectionFrame election={election}>
        <NextStep election={election} />
      </ElectionFrame>
    );
  }
  return (
    <ElectionFrame election={election}>
      <Section
        title="Voting codes"
        lead={`Give each voter their own link, or their code to type in at ${baseUrl()}/vote. The codes are the same each time you fetch them.`}
      >
        <Notice tone="caution" title="Keep the codes private">
          Whoever holds a code can vote with it. The log records each time that they are shown or downloaded.
        </Notice>
        <CodesForm action={showCodes.bind(null, id)} downloadUrl={electionPath(id, "codes/download")} />
      </Section>
      {status === "draft" && (
        <Section card title="Next: open voting" lead="The codes do not work until you do.">
          <ButtonRow>
            <ButtonLink look="secondary" href={electionPath(id, "confirm/open")}>
              Open voting
            </ButtonLink>
          </ButtonRow>
        </Section>
      )}
    </ElectionFrame>
  );
}
