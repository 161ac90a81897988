import type { ReactNode } from "react";
import { countOf, formatNumber } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { fractionToNumber } from "@/lib/count/fraction";
import type { CountResult, LevelResult } from "@/lib/count/types";
import { describeConstituency } from "./explanations";
import { PowerTable } from "./power-table";
import { TieNotice } from "./tie-notice";
import { UnprovenNotice } from "./unproven";

export function LevelCard({ result, index }: { result: CountResult; index: number }): ReactNode {
  const level = result.levels[index];
  const winners = result.candidates.filter(({ id }) => level.winners.includes(id));
  return (
    <div className="card break-inside-avoid space-y-4">
      <div>
        <h3>{level.name}</h3>
        <p className="text-muted">
          {countOf(level.seats, "seat")}.{" "}
          {describeConstituency(result.rules.levels[index], winners.length, result.ballots.counted)}
        </p>
      </div>
      {winners.length > 0 && (
        <ul aria-label={level.name} className="grid gap-3 sm:grid-cols-2 print:grid-cols-2">
          {winners.map(({ id, name, party }) => (
            <li
              key={id}
              className="min-w-0 rounded-md bg-accent-wash px-4 py-3 print:border print:border-line"
            >
              <span className="font-serif text-lg font-bold text-accent-dark">{name}</span>
              {party && <span className="block text-sm text-muted">{party}</span>}
              {level.weights?.[id] && (
                <span className="block text-sm text-muted">
                  Voting weight {formatNumber(fractionToNumber(level.weights[id]))}
                </span>
              )}
            </li>
          ))}
        </ul>
      )}
      <LevelCautions level={level} />
      <TieNotice level={level} candidates={result.candidates} />
      <PowerTable level={level} candidates={result.candidates} />
    </div>
  );
}

const REPEATS_THE_TITLE = /^\d+ seats? stays? unfilled: no/;

function LevelCautions({ level }: { level: LevelResult }): ReactNode {
  return (
    <>
      {!level.proven && <UnprovenNotice level={level} />}
      {(level.unfilled > 0 || level.warnings.length > 0) && (
        <Notice
          tone="caution"
          title={level.unfilled > 0 ? `${countOf(level.unfilled, "seat")} unfilled` : undefined}
        >
          {level.warnings.map((warning) => (
            <p key={warning}>{warning.replace(REPEATS_THE_TITLE, "No")}</p>
          ))}
        </Notice>
      )}
    </>
  );
}
