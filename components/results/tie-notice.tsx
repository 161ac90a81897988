import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { formatNumber } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { MAX_LISTED_TIES } from "@/lib/count/limits";
import type { Candidate, LevelResult } from "@/lib/count/types";
import { nameList } from "./names";

const TIES_SHOWN = 50;

const SETTLEMENTS: Record<Exclude<LevelResult["settledBy"], "count">, string> = {
  lot: "It was settled by lot, from a random seed fixed before the count, so a recount gives the same answer.",
  "candidate-order":
    "The candidates were put in an order drawn by lot, from a random seed fixed before the count, and the tied outcome that comes first in that order won.",
  "public-draw": "It was settled by a public draw.",
  "awaiting-draw": "The count is waiting for a public draw to settle it.",
};

export function TieNotice({
  level,
  candidates,
}: {
  level: LevelResult;
  candidates: readonly Candidate[];
}): ReactNode {
  if (level.settledBy === "count") return null;
  const outcomes = level.tiesTruncated
    ? `More than ${formatNumber(MAX_LISTED_TIES)}`
    : formatNumber(level.tied.length);
  return (
    <Notice tone="plain" title="There was a tie">
      <p>
        {outcomes} outcomes represent the voters equally well. {SETTLEMENTS[level.settledBy]}
      </p>
      {!level.tiesTruncated && (
        <Disclosure summary="The tied outcomes">
          <ol className="list-inside list-decimal space-y-1">
            {level.tied.slice(0, TIES_SHOWN).map((body, index) => (
              <li key={index}>
                {nameList(candidates, body)}
                {body.every((id) => level.winners.includes(id)) && <strong> (drawn)</strong>}
              </li>
            ))}
          </ol>
          {level.tied.length > TIES_SHOWN && <p>And {formatNumber(level.tied.length - TIES_SHOWN)} more.</p>}
        </Disclosure>
      )}
    </Notice>
  );
}
