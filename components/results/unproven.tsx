import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import type { LevelResult } from "@/lib/count/types";
import type { ContestResults } from "@/lib/results/types";
import { describeBound } from "./explanations";

const CAUSE =
  "The count reached the limit on search steps that was fixed beforehand. These are the best winners that it found, and better ones may exist.";

export function UnprovenNotice({
  level,
}: {
  level: Pick<LevelResult, "misrepresentation" | "bound">;
}): ReactNode {
  return (
    <Notice tone="danger" title="This result is not proven">
      {CAUSE} Their {describeBound(level)}.
    </Notice>
  );
}

/** Every unproven level of an election, for a page that does not show the results. */
export function UnprovenSummary({ results }: { results: readonly ContestResults[] }): ReactNode {
  const lines = results.flatMap(({ title, present }) =>
    present.levels
      .filter(({ proven }) => !proven)
      .map((level) => `${results.length > 1 ? `${title}, ` : ""}${level.name}: ${describeBound(level)}.`),
  );
  if (lines.length === 0) return null;
  return (
    <Notice tone="danger" title="This result is not proven">
      <p>{CAUSE}</p>
      {lines.map((line, index) => (
        <p key={index}>{line}</p>
      ))}
    </Notice>
  );
}
