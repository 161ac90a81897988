import type { ReactNode } from "react";
import { formatNumber } from "./format";
import { ButtonLink } from "./button";

interface PagerProps {
  of: { page: number; pageCount: number };
  /** Other query values that the links keep. */
  query?: Record<string, string>;
}

export function Pager({ of: { page, pageCount: pages }, query }: PagerProps): ReactNode {
  if (pages <= 1 && page === 1) return null;
  const linkTo = (target: number): string => `?${new URLSearchParams({ ...query, page: String(target) })}`;
  return (
    <nav aria-label="Pages" className="flex flex-wrap items-center gap-3">
      <p className="grow text-muted">
        Page {formatNumber(page)} of {formatNumber(pages)}
      </p>
      {page > 1 && (
        <ButtonLink look="secondary" href={linkTo(Math.min(page - 1, pages))}>
          Previous
        </ButtonLink>
      )}
      {page < pages && (
        <ButtonLink look="secondary" href={linkTo(page + 1)}>
          Next
        </ButtonLink>
      )}
    </nav>
  );
}
