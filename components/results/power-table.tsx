import type { ReactNode } from "react";
import { formatNumber } from "@/components/ui/format";
import { fractionToNumber } from "@/lib/count/fraction";
import type { Candidate, LevelResult } from "@/lib/count/types";
import { candidateName } from "./names";

const percent = new Intl.NumberFormat("en", { style: "percent", minimumFractionDigits: 1 });

/** A real table even on a phone, since its point is to compare down the columns. */
export function PowerTable({
  level,
  candidates,
}: {
  level: LevelResult;
  candidates: readonly Candidate[];
}): ReactNode {
  const { weights, power } = level;
  if (!weights || !power) return null;
  const members = level.winners
    .map((id) => ({ id, weight: fractionToNumber(weights[id]), ...power.members[id] }))
    .sort((a, b) => b.weight - a.weight);
  const total = members.reduce((sum, { weight }) => sum + weight, 0);
  const estimate = power.estimated ? " (estimate)" : "";
  return (
    <div className="space-y-2">
      <table className="w-full text-right text-sm tabular-nums sm:text-base">
        <caption className="mb-1 text-left text-base font-semibold">Voting power: {level.name}</caption>
        <thead className="border-b border-line align-bottom text-xs text-muted sm:text-sm">
          <tr>
            {["Member", "Share of weight", `Banzhaf${estimate}`, `Shapley-Shubik${estimate}`].map(
              (column) => (
                <th key={column} scope="col" className="py-2 pl-2 font-semibold first:pl-0 first:text-left">
                  {column}
                </th>
              ),
            )}
          </tr>
        </thead>
        <tbody className="divide-y divide-line">
          {members.map(({ id, weight, banzhaf, shapleyShubik }) => (
            <tr key={id} className="break-inside-avoid">
              <th scope="row" className="py-2 text-left font-medium wrap-anywhere">
                {candidateName(candidates, id)}
              </th>
              {[weight / total, banzhaf, shapleyShubik].map((share, column) => (
                <td key={column} className="py-2 pl-2">
                  {percent.format(share)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <p className="text-sm text-muted">
        A motion needs more than half of the total weight of {formatNumber(total)}. The Banzhaf and
        Shapley-Shubik indices are two measures of how often a member’s vote decides it.
        {power.estimated && " This body is too large to work them out exactly, so they are estimates."}
      </p>
    </div>
  );
}
