import type { ReactNode } from "react";
import { countOf, formatNumber } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { fractionToNumber } from "@/lib/count/fraction";
import type { CountResult, LevelResult } from "@/lib/count/types";
import { TieNotice } from "./tie-notice";

export function LevelCard({ result, index }: { result: CountResult; index: number }): ReactNode {
  const level = result.levels[index];
  const winners = result.candidates.filter(({ id }) => level.winners.includes(id));
  return (
    <div className="card break-inside-avoid space-y-4">
      <div>
        <h3>{level.name}</h3>
        <p className="text-muted">
          {countOf(level.seats, "seat")}. {constituency(result, index)}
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
    </div>
  );
}

function constituency(result: CountResult, index: number): string {
  const members = result.levels[index].winners.length;
  const rules = result.rules.levels[index];
  if (members === 0 || rules.weighted) return "";
  if (members === 1) return `Represents all ${countOf(result.ballots.counted, "voter")}.`;
  const share = (Math.min(fractionToNumber(rules.k), members) * result.ballots.counted) / members;
  if (share < 1) return "";
  return `Each member represents ${Number.isInteger(share) ? "" : "about "}${countOf(Math.round(share), "voter")}.`;
}

function LevelCautions({ level }: { level: LevelResult }): ReactNode {
  return (
    <>
      {!level.proven && (
        <Notice tone="danger" title="This result is not proven">
          The count stopped before it had ruled out every other choice. These are the best winners that it
          found, and better ones may exist.
        </Notice>
      )}
      {(level.unfilled > 0 || level.warnings.length > 0) && (
        <Notice
          tone="caution"
          title={level.unfilled > 0 ? `${countOf(level.unfilled, "seat")} unfilled` : undefined}
        >
          {level.warnings.map((warning) => (
            <p key={warning}>{warning}</p>
          ))}
        </Notice>
      )}
    </>
  );
}
