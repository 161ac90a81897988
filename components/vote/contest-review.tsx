import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import type { ContestView } from "@/lib/elections/types";
import { messages } from "./messages";
import { isScored, markedIn, parseScore, topScore, votesLeft } from "./scores";
import type { Marking, TypedScores } from "./vote-state";

interface ContestReviewProps {
  contest: ContestView;
  step: number;
  marking: Marking;
}

function summarise(contest: ContestView, marked: number, scores: TypedScores): string | false {
  const text = messages.review;
  const unmarked = contest.candidates.length - marked;
  switch (contest.ballot) {
    case "ranked":
      return unmarked > 0 && text.unranked(unmarked);
    case "approval":
      return text.approved(marked, contest.candidates.length);
    case "rating":
      return unmarked > 0 && text.unrated(unmarked);
    case "cumulative":
      return text.unspent(votesLeft(contest, scores), topScore(contest));
  }
}

function describeScore(contest: ContestView, typed: string): string {
  const score = parseScore(typed) ?? 0;
  return contest.ballot === "rating"
    ? messages.review.rating(score, topScore(contest))
    : messages.review.votes(score);
}

export function ContestReview({ contest, step, marking }: ContestReviewProps): ReactNode {
  const text = messages.review;
  const chosen = markedIn(marking, contest).flatMap(
    (id) => contest.candidates.find((candidate) => candidate.id === id) ?? [],
  );
  const scores = marking.scores[contest.id];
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
                {!isScored(contest) && (
                  <span
                    aria-hidden
                    className="grid size-8 shrink-0 place-items-center rounded-full bg-accent font-bold text-white"
                  >
                    {contest.ballot === "ranked" ? place + 1 : "✓"}
                  </span>
                )}
                <span className="min-w-0 font-medium">{candidate.name}</span>
                {isScored(contest) && (
                  <span className="ml-auto shrink-0 rounded-full bg-accent px-3 py-1 font-bold text-white tabular-nums">
                    {describeScore(contest, scores[candidate.id])}
                  </span>
                )}
              </li>
            ))}
          </List>
          <p className="text-muted empty:hidden">{summarise(contest, chosen.length, scores)}</p>
        </>
      )}
    </section>
  );
}
