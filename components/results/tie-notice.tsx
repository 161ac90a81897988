import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { Notice } from "@/components/ui/notice";
import { MAX_LISTED_TIES } from "@/lib/count/limits";
import type { Candidate, LevelResult } from "@/lib/count/types";
import { nameList } from "./names";
import { useWords } from "./words";

const TIES_SHOWN = 50;

export function TieNotice({
  level,
  candidates,
}: {
  level: LevelResult;
  candidates: readonly Candidate[];
}): ReactNode {
  const { t, list } = useWords();
  if (level.settledBy === "count") return null;
  const outcomes = level.tiesTruncated
    ? t("tie.tooMany", { count: MAX_LISTED_TIES })
    : t("tie.outcomes", { count: level.tied.length });
  return (
    <Notice tone="plain" title={t("tie.title")}>
      <p>
        {outcomes} {t(`tie.${level.settledBy}`)}
      </p>
      {!level.tiesTruncated && (
        <Disclosure summary={t("tie.list")}>
          <ol className="list-inside list-decimal space-y-1">
            {level.tied.slice(0, TIES_SHOWN).map((body, index) => (
              <li key={index}>
                {nameList(candidates, body, list)}
                {body.every((id) => level.winners.includes(id)) && <strong> {t("tie.drawn")}</strong>}
              </li>
            ))}
          </ol>
          {level.tied.length > TIES_SHOWN && (
            <p>{t("tie.more", { count: level.tied.length - TIES_SHOWN })}</p>
          )}
        </Disclosure>
      )}
    </Notice>
  );
}
