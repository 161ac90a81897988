import type { ReactNode } from "react";
import { messages } from "@/components/vote/messages";
import { VoteFlow } from "@/components/vote/vote-flow";
import { advanceVote } from "./actions";

export const metadata = { title: messages.code.title };

export default function VotePage(): ReactNode {
  return <VoteFlow action={advanceVote} />;
}
