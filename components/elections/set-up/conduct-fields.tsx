import type { ReactNode } from "react";
import { AudienceChoice } from "@/components/elections/common-fields";
import { SelectField } from "@/components/forms/fields";
import { Section } from "@/components/ui/page";

const HANDOUT = { value: "handout", label: "We hand them out" };

export function ConductFields({ canMail }: { canMail: boolean }): ReactNode {
  return (
    <>
      <Section card title="How people vote">
        <SelectField
          name="codeDelivery"
          label="How codes reach voters"
          hint={
            canMail
              ? "By email, you see only the codes of voters with no address. If you hand them out you see them all, and the public page says so."
              : "Plenum has no mail server here, so it cannot email codes. You can print letters or download a mail-merge file. Whoever runs Plenum can connect a mail server."
          }
          options={canMail ? [{ value: "mail", label: "Plenum emails them" }, HANDOUT] : [HANDOUT]}
        />
        <SelectField
          name="acceptsPaper"
          label="Paper ballots"
          hint="If you take paper, the count waits after the close until you say that all of it is entered."
          options={[
            { value: "false", label: "Online voting only" },
            { value: "true", label: "Take paper as well" },
          ]}
        />
      </Section>
      <Section card title="What is published">
        <AudienceChoice saved="public" />
        <SelectField
          name="ballotsAudience"
          label="Who can see the anonymous ballots"
          hint="Public ballots let anyone recount, but an unusual ranking can identify a voter to a vote buyer. A tracker lets each voter find their own ballot, and so also show it to others."
          options={[
            { value: "officials", label: "Administrators and auditors" },
            { value: "public", label: "Anyone" },
            { value: "tracked", label: "Anyone, with trackers" },
          ]}
        />
      </Section>
    </>
  );
}
