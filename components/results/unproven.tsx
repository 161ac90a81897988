import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import type { LevelResult } from "@/lib/count/types";
import type { ContestResults } from "@/lib/results/types";
import { describeBound } from "./explanations";
import { useWords } from "./words";

export function UnprovenNotice({
  level,
}: {
  level: Pick<LevelResult, "misrepresentation" | "bound">;
}): ReactNode {
  const words = useWords();
  return (
    <Notice tone="danger" title={words.t("proof.title")}>
      {words.t("proof.cause")} {describeBound(words, level, "proof.their")}
    </Notice>
  );
}

/** Every unproven level of an election, for a page that does not show the results. */
export function UnprovenSummary({ results }: { results: readonly ContestResults[] }): ReactNode {
  const words = useWords();
  const lines = results.flatMap(({ title, present }) =>
    present.levels
      .filter(({ proven }) => !proven)
      .map(
        (level) => `${results.length > 1 ? `${title}, ` : ""}${level.name}: ${describeBound(words, level)}.`,
      ),
  );
  if (lines.length === 0) return null;
  return (
    <Notice tone="danger" title={words.t("proof.title")}>
      <p>{words.t("proof.cause")}</p>
      {lines.map((line, index) => (
        <p key={index}>{line}</p>
      ))}
    </Notice>
  );
}
