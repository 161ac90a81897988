import type { ReactNode } from "react";

export function Disclosure({ summary, children }: { summary: string; children: ReactNode }): ReactNode {
  return (
    <details className="print:not-open:hidden">
      <summary className="w-fit py-1 link">{summary}</summary>
      <div className="mt-3 space-y-4">{children}</div>
    </details>
  );
}
