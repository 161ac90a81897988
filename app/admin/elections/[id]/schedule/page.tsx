import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { loadAdministered, titled, type ElectionProps } from "@/app/_support/load";
import { ElectionFrame } from "@/components/elections/election-frame";
import { electionPath } from "@/components/elections/labels";
import { MomentFields } from "@/components/elections/schedule/moment-fields";
import { Timetable } from "@/components/elections/schedule/timetable";
import { SelectField } from "@/components/forms/fields";
import { Form, SubmitButton } from "@/components/forms/form";
import { ButtonRow } from "@/components/ui/button";
import { Section } from "@/components/ui/page";
import { currentTime } from "@/lib/elections";
import type { Schedule } from "@/lib/elections/schedule";
import { wallTimeOf, zoneInWords } from "@/lib/elections/time-words";
import { proposeExtension, proposeSchedule } from "./actions";
import { readProposal } from "./proposal";

export const generateMetadata = titled("Schedule");

function ScheduleForm({ id, schedule }: { id: string; schedule: Schedule }): ReactNode {
  const { timeZone, opensAt, closesAt } = schedule;
  const zones = [...new Set(["UTC", timeZone, ...Intl.supportedValuesOf("timeZone")])].sort();
  return (
    <Section
      card
      title="When voting opens and closes"
      lead="You will see the times in words before they are saved."
    >
      <Form action={proposeSchedule.bind(null, id)}>
        <SelectField
          name="timeZone"
          label="Time zone"
          hint="Choose the city whose clocks your voters follow."
          defaultValue={timeZone}
          options={zones.map((value) => ({ value, label: value.replaceAll("_", " ") }))}
        />
        <MomentFields
          name="opensAt"
          label="Opening"
          hint="Leave both empty to open voting yourself."
          saved={opensAt && wallTimeOf(opensAt, timeZone, "opens")}
        />
        <MomentFields
          name="closesAt"
          label="Closing"
          hint="Leave both empty to close voting yourself."
          saved={closesAt && wallTimeOf(closesAt, timeZone, "closes")}
        />
        <ButtonRow>
          <SubmitButton>Check the schedule</SubmitButton>
        </ButtonRow>
      </Form>
    </Section>
  );
}

export default async function SchedulePage(props: ElectionProps): Promise<ReactNode> {
  const { election } = await loadAdministered(props);
  const { id, status, timeZone } = election;
  if (election.countOnly || election.voting === "closed") redirect(electionPath(id));
  const proposal = readProposal(await props.searchParams);
  if (status === "draft") {
    return (
      <ElectionFrame election={election}>
        <ScheduleForm id={id} schedule={proposal ?? election} />
      </ElectionFrame>
    );
  }
  return (
    <ElectionFrame election={election}>
      <Timetable election={election} now={await currentTime()} />
      {election.closesAt ? (
        <Section
          card
          title="Extend voting"
          lead="You can move the close later until it comes, and never earlier."
        >
          <Form action={proposeExtension.bind(null, id)}>
            <MomentFields
              name="closesAt"
              label="New closing"
              hint={`In ${zoneInWords(timeZone)}.`}
              saved={proposal?.closesAt && wallTimeOf(proposal.closesAt, timeZone, "closes")}
            />
            <ButtonRow>
              <SubmitButton>Check the new time</SubmitButton>
            </ButtonRow>
          </Form>
        </Section>
      ) : (
        <Section
          card
          title="There is no closing time"
          lead="Voting goes on until you close it from the overview."
        />
      )}
    </ElectionFrame>
  );
}
