import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { fractionToNumber } from "@/lib/count/fraction";
import type { CountResult, LevelResult } from "@/lib/count/types";
import { describeConstituency } from "./explanations";
import { PowerTable } from "./power-table";
import { TieNotice } from "./tie-notice";
import { UnprovenNotice } from "./unproven";
import { useWords } from "./words";

export function LevelCard({ result, index }: { result: CountResult; index: number }): ReactNode {
  const words = useWords();
  const { t, number } = words;
  const level = result.levels[index];
  const winners = result.candidates.filter(({ id }) => level.winners.includes(id));
  return (
    <div className="card break-inside-avoid space-y-4 print:p-4">
      <div>
        <h3>{level.name}</h3>
        <p className="text-muted">
          {t("office.seats", { seats: level.seats })}{" "}
          {describeConstituency(words, result.rules.levels[index], winners.length, result.ballots.counted)}
        </p>
      </div>
      {winners.length > 0 && (
        <ul aria-label={level.name} className="grid gap-3 sm:grid-cols-2 print:grid-cols-2">
          {winners.map(({ id, name, party }) => (
            <li
              key={id}
              className="min-w-0 rounded-md bg-accent-wash px-4 py-3 print:bg-white print:p-0 print:only:col-span-full"
            >
              <span className="font-serif text-lg font-bold text-accent-dark">{name}</span>
              {party && <span className="block text-sm text-muted">{party}</span>}
              {level.weights?.[id] && (
                <span className="block text-sm text-muted">
                  {t("office.weight", { weight: number(fractionToNumber(level.weights[id])) })}
                </span>
              )}
            </li>
          ))}
        </ul>
      )}
      <LevelCautions level={level} result={result} />
      <TieNotice level={level} candidates={result.candidates} />
      <PowerTable level={level} candidates={result.candidates} />
    </div>
  );
}

function LevelCautions({ level, result }: { level: LevelResult; result: CountResult }): ReactNode {
  const { t } = useWords();
  // A stored result words its warnings in English.
  const unmarked = result.candidates.filter(({ name }) =>
    level.warnings.some((warning) => warning.startsWith(`No ballot marks ${name}, who`)),
  );
  const warnings =
    result.ballots.counted === 0
      ? [t("office.noBallots")]
      : [
          ...unmarked.map(({ name }) => t("office.unmarked", { name })),
          ...(level.unfilled > 0 ? [t("office.noneLeft")] : []),
        ];
  return (
    <>
      {!level.proven && <UnprovenNotice level={level} />}
      {warnings.length > 0 && (
        <Notice
          tone="caution"
          title={level.unfilled > 0 ? t("office.unfilled", { seats: level.unfilled }) : undefined}
        >
          {warnings.map((warning) => (
            <p key={warning}>{warning}</p>
          ))}
        </Notice>
      )}
    </>
  );
}
