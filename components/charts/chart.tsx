import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";

export interface ChartTable {
  caption: string;
  columns: readonly string[];
  /** The first cell of a row names it. */
  rows: readonly (readonly ReactNode[])[];
  align?: "text-end" | "text-start" | "text-center";
}

/** Its columns are there to be compared, so on a phone it scrolls by itself and does not stack. */
export function FigureTable({ caption, columns, rows, align = "text-end" }: ChartTable): ReactNode {
  return (
    <div role="group" aria-label={caption} tabIndex={0} className="relative overflow-x-auto">
      <table className={`w-full text-sm tabular-nums ${align}`}>
        <caption className="sr-only">{caption}</caption>
        <thead className="border-b border-edge align-bottom text-muted">
          <tr>
            {columns.map((column, index) => (
              <th
                key={index}
                scope="col"
                className={`py-2 font-semibold ${index ? `ps-3 ${align}` : "text-start"}`}
              >
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody className="divide-y divide-line align-top">
          {rows.map(([name, ...cells], row) => (
            <tr key={row}>
              <th scope="row" className="min-w-24 py-2 text-start font-medium wrap-anywhere">
                {name}
              </th>
              {cells.map((cell, column) => (
                <td key={column} className="py-2 ps-3">
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

interface ChartProps {
  /** What a screen reader says in place of the picture. */
  label: string;
  table: ChartTable;
  tableLabel: string;
  children: ReactNode;
}

/** Shapes are SVG, but labels are HTML, which wraps and keeps its size on a phone where SVG text would shrink. */
export function Chart({ label, table, tableLabel, children }: ChartProps): ReactNode {
  return (
    <div className="space-y-3">
      <div role="img" aria-label={label}>
        {children}
      </div>
      <Disclosure summary={tableLabel}>
        <FigureTable {...table} />
      </Disclosure>
    </div>
  );
}
