import type { ReactNode } from "react";

export function Disclosure({
  summary,
  open,
  children,
}: {
  summary: string;
  open?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <details open={open} className="print:not-open:hidden">
      <summary className="w-fit py-1 link">{summary}</summary>
      <div className="mt-3 space-y-4">{children}</div>
    </details>
  );
}
