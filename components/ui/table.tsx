import type { CSSProperties, ReactNode } from "react";

/** In characters. A longer label wraps, to leave room for its value. */
const WIDEST_LABEL = 11;

interface TableProps {
  label: string;
  columns: readonly string[];
  rows: readonly (readonly ReactNode[])[];
}

/** On a phone each row becomes a block of labelled lines, so that nothing scrolls sideways. */
export function Table({ label, columns, rows }: TableProps): ReactNode {
  const longestLabel = Math.max(...columns.map((column) => column.length));
  const labelWidth = { "--label": `${Math.min(longestLabel + 1, WIDEST_LABEL)}ch` } as CSSProperties;
  return (
    <div className="rounded-lg border border-line bg-white">
      <table aria-label={label} style={labelWidth} className="w-full text-left max-sm:block">
        <thead className="border-b border-line text-sm text-muted max-sm:sr-only">
          <tr>
            {columns.map((column) => (
              <th key={column} scope="col" className="px-4 py-3 font-semibold whitespace-nowrap">
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody className="divide-y divide-line max-sm:block">
          {rows.map((cells, row) => (
            <tr key={row} className="break-inside-avoid max-sm:block max-sm:py-2.5">
              {cells.map((cell, column) => (
                <td
                  key={column}
                  data-label={columns[column]}
                  className="px-4 align-top wrap-anywhere max-sm:flex max-sm:items-baseline max-sm:gap-3 max-sm:py-0.5 max-sm:before:w-(--label) max-sm:before:min-w-min max-sm:before:wrap-normal max-sm:before:shrink-0 max-sm:before:text-sm max-sm:before:text-muted max-sm:before:content-[attr(data-label)] max-sm:empty:hidden sm:py-3"
                >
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
