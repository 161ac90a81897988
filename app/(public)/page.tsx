import Link from "next/link";
import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import { VoteFlow } from "@/components/vote/vote-flow";
import { hasAdministrator } from "@/lib/accounts";
import { advanceVote } from "./vote/actions";

export default async function HomePage(): Promise<ReactNode> {
  const aside = (await hasAdministrator()) ? (
    <Section title="Running or auditing an election?">
      <Link href="/sign-in" className="link">
        Sign in to your account
      </Link>
    </Section>
  ) : (
    <Notice title="Plenum has no administrator yet">
      To become the first, open the one-time link that was printed when the server started.
    </Notice>
  );
  return <VoteFlow action={advanceVote} aside={aside} />;
}
