import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { Facts, Fingerprint } from "@/components/ui/facts";
import { Section } from "@/components/ui/page";
import { startOfVoting } from "@/lib/elections/clock";
import { instantInWords, type Edge } from "@/lib/elections/time-words";
import type { PublicElection } from "@/lib/elections/types";

function ballotOrigin({ countOnly, codeDelivery }: PublicElection): string {
  if (countOnly) return "Uploaded as a file by an administrator.";
  return codeDelivery === "handout"
    ? "Cast online with voting codes. The administrators handed out the codes, and so could see them."
    : "Cast online with voting codes sent by email.";
}

export function ElectionRecord({ election }: { election: PublicElection }): ReactNode {
  const when = (instant: Date | null, edge: Edge = "opens"): string | null =>
    instant && instantInWords(instant, election.timeZone, edge).replace(/^./, (first) => first.toUpperCase());
  const hasStarted = !election.countOnly && election.voting !== "not-open";
  const { trusteeThreshold } = election;
  const fingerprint = (text: string | null): ReactNode => text && <Fingerprint>{text}</Fingerprint>;
  return (
    <Section card title="For the record">
      <Facts
        facts={[
          ["Voting opened", hasStarted ? when(startOfVoting(election)) : null],
          ["Voting closed", hasStarted ? when(election.closedAt, "closes") : null],
          ["Counted", when(election.countedAt)],
          ["Certified", when(election.certifiedAt)],
          ["Ballots", ballotOrigin(election)],
          ["Paper ballots", election.acceptsPaper ? "Accepted, and counted with the online ones." : null],
          [
            "The key",
            trusteeThreshold && `Shared among trustees. It takes ${trusteeThreshold} to open the ballots.`,
          ],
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
