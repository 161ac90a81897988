import type { ReactNode } from "react";
import { Tag } from "@/components/ui/tag";
import { messages } from "./messages";
import type { PaperElection } from "./vote-state";

interface ElectionCaptionProps {
  election: PaperElection;
  /** Left out where the heading already gives it. */
  showTitle?: boolean;
  details?: readonly (string | false | null)[];
}

export function ElectionCaption({
  election,
  showTitle = true,
  details = [],
}: ElectionCaptionProps): ReactNode {
  return (
    <p>
      {[showTitle && election.title, ...details].filter(Boolean).join(" · ")}{" "}
      {election.purpose !== "binding" && <Tag tone="caution">{messages.purpose[election.purpose]}</Tag>}
    </p>
  );
}
