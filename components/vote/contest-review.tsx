import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import type { ContestView } from "@/lib/elections/types";
import { messages } from "./messages";

interface ContestReviewProps {
  contest: ContestView;
  step: number;
  marked: readonly number[];
}

export function ContestReview({ contest, step, marked }: ContestReviewProps): ReactNode {
  const text = messages.review;
  const chosen = marked.flatMap((id) => contest.candidates.find((candidate) => candidate.id === id) ?? []);
  const unmarked = contest.candidates.length - chosen.length;
  const List = contest.ballot === "ranked" ? "ol" : "ul";
  return (
    <section className="card space-y-4">
      <div className="flex items-baseline justify-between gap-4">
        <h2 className="min-w-0">{contest.title}</h2>
        <button
          name="intent"
          value={`go:${step}`}
          aria-label={text.changeContest(contest.title)}
          className="-my-2 shrink-0 py-2 link"
        >
          {text.change}
        </button>
      </div>
      {chosen.length === 0 ? (
        <Notice tone="caution">{text.blank}</Notice>
      ) : (
        <>
          <List className="space-y-2.5">
            {chosen.map((candidate, place) => (
              <li key={place} className="flex items-center gap-3">
                <span
                  aria-hidden
                  className="grid size-8 shrink-0 place-items-center rounded-full bg-accent font-bold text-white"
                >
                  {contest.ballot === "ranked" ? place + 1 : "✓"}
                </span>
                <span className="min-w-0 font-medium">{candidate.name}</span>
              </li>
            ))}
          </List>
          <p className="text-muted empty:hidden">
            {contest.ballot === "ranked"
              ? unmarked > 0 && text.unranked(unmarked)
              : text.approved(chosen.length, contest.candidates.length)}
          </p>
        </>
      )}
    </section>
  );
}
