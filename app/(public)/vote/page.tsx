import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { Messages } from "@/components/languages/messages";
import { VoteFlow } from "@/components/vote/vote-flow";
import { advanceVote } from "./actions";
import { resume } from "./journey";
import { isKeptId } from "./kept-ballot";

interface VotePageProps {
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("vote.code"))("title") };
}

export default async function VotePage({ searchParams }: VotePageProps): Promise<ReactNode> {
  const { ballot: id, step } = await searchParams;
  const kept = isKeptId(id) ? { id, state: await resume(id, String(step)) } : undefined;
  return (
    <Messages namespaces={["vote"]}>
      <VoteFlow action={advanceVote} kept={kept} />
    </Messages>
  );
}
