import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Tag } from "@/components/ui/tag";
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
  const t = useTranslations("vote.purpose");
  return (
    <p>
      {[showTitle && election.title, ...details].filter(Boolean).join(" · ")}{" "}
      {election.purpose !== "binding" && <Tag tone="caution">{t(election.purpose)}</Tag>}
    </p>
  );
}
