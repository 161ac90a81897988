import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { Facts, Fingerprint } from "@/components/ui/facts";
import { formatTime } from "@/components/ui/format";
import { Section } from "@/components/ui/page";
import type { PublicElection } from "@/lib/elections/types";

function ballotOrigin({ countOnly, codeDelivery }: PublicElection): string {
  if (countOnly) return "Uploaded as a file by an administrator.";
  return codeDelivery === "handout"
    ? "Cast online with voting codes. The administrators handed out the codes, and so could see them."
    : "Cast online with voting codes sent by email.";
}

export function ElectionRecord({ election }: { election: PublicElection }): ReactNode {
  const when = (instant: Date | null): string | null => instant && formatTime(instant, election.timeZone);
  const fingerprint = (text: string | null): ReactNode => text && <Fingerprint>{text}</Fingerprint>;
  return (
    <Section card title="For the record">
      <Facts
        facts={[
          ["Voting opened", election.countOnly ? null : when(election.openedAt)],
          ["Voting closed", election.countOnly ? null : when(election.closedAt)],
          ["Counted", when(election.countedAt)],
          ["Certified", when(election.certifiedAt)],
          ["Ballots", ballotOrigin(election)],
        ]}
      />
      {election.rulesDigest && (
        <Disclosure summary="Advanced: what was fixed in advance">
          <Facts
            facts={[
              ["Digest of the rules", fingerprint(election.rulesDigest)],
              ["Commitment to the seed", fingerprint(election.seedCommitment)],
              ["Seed for ties", fingerprint(election.seed) ?? "Secret until voting closes"],
            ]}
          />
        </Disclosure>
      )}
    </Section>
  );
}
